// What every part of the layout uses. render.py writes document.json, whose strings are shown and never evaluated.
#let doc = json("document.json")
#let (ink, muted, accent, rule, wash) = ("#1c2127", "#59626d", "#17466e", "#cfd5dc", "#eef2f6").map(rgb)
#let tones = doc.tones.pairs().map(((tone, colour)) => (tone, rgb(colour))).to-dict()
#let margin = 18mm
#let page-width = 210mm - 2 * margin
// Russian and Ukrainian words are often wider than a narrow cell. Running text, and what the check reads, stay whole.
#let hyphenated = doc.language != "en"

// Empty boxes let a long word break, and add no character to text that is copied from the page.
#let long-word = regex("\S{" + str(doc.longest-word + 1) + ",}")
#let words(string) = {
  let from = 0
  for found in string.matches(long-word) {
    [#string.slice(from, found.start)]
    found.text.clusters().map(letter => [#letter]).join(box())
    from = found.end
  }
  [#string.slice(from)]
}
#let shortened(string, most) = {
  let letters = string.clusters()
  if letters.len() > most { letters.slice(0, most).join() + "…" } else { string }
}
#let small(string) = text(8.5pt, fill: muted, words(string))
#let stamp(string, colour) = box(stroke: 0.8pt + colour, inset: (x: 6pt, y: 3.5pt), text(9pt, colour, weight: "bold", string))
