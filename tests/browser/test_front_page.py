"""What our own HTML page adds to Streamlit's. It rests on Streamlit's messages, which a later version may change."""

# As a listener after ours, this sees only what Streamlit sees.
NOTE_WHAT_IS_HANDED_ON = """() => {
    window.handedOn = [];
    const send = WebSocket.prototype.send;
    const note = event => handedOn.push(event.isTrusted ? 'as it came' : 'gathered');
    WebSocket.prototype.send = function (message) {
        this.addEventListener('message', note);
        return send.call(this, message);
    };
}"""


def test_the_parts_of_a_page_are_handed_to_streamlit_together(tab, example):
    tab.open("")
    tab.page.evaluate(NOTE_WHAT_IS_HANDED_ON)
    tab.press("Each asset against the fleet")
    tab.sees("A shrunken rate is pulled")
    handed_on = tab.page.evaluate("handedOn")
    assert handed_on.count("gathered") > 30
    # The start of the run, and that it is running and has ended.
    assert handed_on.count("as it came") == 3


def test_a_mistyped_address_gets_our_styles_and_the_readers_language(tab, example):
    page = tab.context.request.get(f"{tab.url}/flet?lang=uk").text()
    assert '<html lang="uk"' in page
    assert ".tf-table" in page
    assert tab.context.request.get(f"{tab.url}/favicon.png").headers["content-type"] == "image/png"


def test_a_page_does_not_look_idle_between_two_runs_of_one_action(tab):
    tab.open("")
    tab.page.evaluate(NOTE_WHAT_IS_HANDED_ON)
    tab.click("Load the example fleet")
    tab.sees("The example fleet is loaded")
    tab.settle()
    # The start of the action, that each of its runs is running, and one end.
    assert tab.page.evaluate("handedOn").count("as it came") == 4
