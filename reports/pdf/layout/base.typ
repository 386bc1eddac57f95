// What every part of the layout uses. render.py writes document.json, whose strings are shown and never evaluated.
#let doc = json("document.json")
#let (ink, muted, accent, rule, wash) = ("#1c2127", "#59626d", "#17466e", "#cfd5dc", "#eef2f6").map(rgb)
#let tones = doc.tones.pairs().map(((tone, colour)) => (tone, rgb(colour))).to-dict()
#let margin = 18mm
#let page-width = 210mm - 2 * margin
#let (top-margin, bottom-margin) = (18mm, 20mm)
// Russian and Ukrainian words may be wider than a narrow cell, and are hyphenated only there.
#let long-worded = doc.language != "en"

// A long word breaks after a hyphen or a slash. Only a part that is still too long breaks between any two letters,
// and never beside its quotes or stops. Empty boxes allow that, and add no character to text that is copied.
#let long-word = regex("\S{" + str(doc.longest-word + 1) + ",}")
#let (word-part, letter) = (regex(doc.word-part), regex("[«“„(\[]{0,2}.\p{M}*[»”)\].,:;!?/-]{0,3}"))
#let pieces(string, pattern) = string.matches(pattern).map(found => found.text)
#let words(string) = {
  let from = 0
  for found in string.matches(long-word) {
    [#string.slice(from, found.start)]
    let parts = pieces(found.text, word-part).map(part => {
      if pieces(part, letter).len() > doc.longest-word { pieces(part, letter) } else { part }
    })
    parts.flatten().map(part => [#part]).join(box())
    from = found.end
  }
  [#string.slice(from)]
}
#let widest(strings, ..style) = calc.max(0pt, ..strings.map(one => measure(text(..style, one)).width))
#let narrow(string, ..style) = layout(room => par(text(
  hyphenate: long-worded and widest(string.split(), ..style) > room.width,
  ..style,
  words(string),
)))
#let shortened(string, most) = {
  let letters = string.clusters()
  if letters.len() > most { letters.slice(0, most).join() + "…" } else { string }
}
#let small(string) = text(8.5pt, fill: muted, words(string))
#let stamp(string, colour) = box(stroke: 0.8pt + colour, inset: (x: 6pt, y: 3.5pt), text(9pt, colour, weight: "bold", string))
