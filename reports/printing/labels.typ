// Six labels a sheet. labels.py writes document.json, whose strings are shown and never evaluated.
#let doc = json("document.json")
#let (label-width, label-height, side) = (95mm, 90mm, 4mm)
#let text-width = label-width - 2 * side

#set document(title: doc.title)
#set text(font: "DejaVu Sans", size: 8pt, lang: doc.language, ligatures: false, bottom-edge: "descender")
#set par(leading: 0.15em)
#set page(
  paper: "a4",
  margin: (x: 10mm, top: 10mm, bottom: 16mm),
  footer-descent: 3mm,
  footer: context [#doc.sheet-advice #h(1fr) #here().page() / #counter(page).final().first()],
)

// A name is never cut short, since its end may be all that tells two boards apart. It gets smaller until it fits.
#let fitted(string, height, largest, ..style) = context {
  let set-in(size) = {
    let words = string.split().map(word => {
      // Empty boxes let a word break that is wider than the label.
      if measure(text(size, ..style, word)).width > text-width { word.clusters().map(one => [#one]).join(box()) } else [#word]
    })
    block(width: text-width, text(size, ..style, words.join([ ])))
  }
  let size = largest
  while size > 2pt and measure(set-in(size)).height > height { size *= 0.9 }
  block(height: height, align(horizon, set-in(size)))
}

// The picture's own white border is the quiet zone: 50 mm of code, and 8 mm around it.
#let board-label(item) = stack(
  v(1.5mm),
  fitted(item.name, 10mm, 18pt, weight: "bold"),
  image(item.file, width: 66mm, scaling: "pixelated"),
  ..if item.area == "" { (fitted(doc.asset, 7.5mm, 10pt),) } else {
    (fitted(item.area, 3.75mm, 9pt, weight: "bold"), fitted(doc.asset, 3.75mm, 9pt))
  },
  fitted(doc.label-advice, 3.5mm, 7pt),
)

#for sheet in doc.labels.chunks(6) {
  pagebreak(weak: true)
  let cut = (thickness: 0.4pt, paint: gray, dash: "dashed")
  grid(
    columns: (label-width,) * 2,
    rows: label-height,
    align: center,
    ..sheet.map(item => grid.cell(stroke: cut, board-label(item))),
  )
}
