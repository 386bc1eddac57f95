"""The addresses that the server answers itself."""

from starlette.middleware import Middleware
from starlette.routing import Route

from pages.web import downloads, pictures, sign_in
from pages.web.front.page import front_page
from pages.web.gate import Gate

MIDDLEWARE = [Middleware(Gate)]
ROUTES = [
    Route("/sign-in", sign_in.sign_in, methods=["GET", "POST"]),
    Route("/sign-out", sign_in.sign_out, methods=["GET", "POST"]),
    Route("/downloads/{token}", downloads.offered),
    Route("/thermograms/{asset_id}/{sha256}", downloads.thermogram),
    Route("/reports/{report_id}.pdf", downloads.report),
    # The pages' own scripts use these, and they may change in any release.
    Route("/_scripts/{name}", pictures.script),
    Route("/_pictures/{asset_id}/{sha256}/{view}", pictures.view),
    Route("/_progress/{token}", downloads.progress),
    Route("/_inbox/{survey_id}", pictures.upload, methods=["POST"]),
    Route("/{address:page}", front_page),
]
