// The layout of every printed document. render.py writes document.json, whose strings are shown and never evaluated.
#let doc = json("document.json")
#let (ink, muted, accent, rule, wash) = ("#1c2127", "#59626d", "#17466e", "#cfd5dc", "#eef2f6").map(rgb)
#let tones = (good: rgb("#00805d"), neutral: accent, caution: rgb("#b86e00"), bad: rgb("#c23a22"))
#let margin = 18mm
#let page-width = 210mm - 2 * margin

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

#set document(title: doc.title)
#set text(font: ("Libertinus Serif", "DejaVu Sans"), size: 10pt, fill: ink, lang: "en", ligatures: false)
#set par(leading: 0.5em, spacing: 0.8em)
#set list(indent: 2pt, spacing: 0.6em, marker: text(accent)[•])
#set page(
  paper: "a4",
  margin: (x: margin, top: 18mm, bottom: 20mm),
  header: context grid(
    columns: (1fr, auto),
    column-gutter: 1em,
    align: horizon,
    if here().page() > 1 { text(8pt, fill: muted, words(shortened(doc.title + " · " + doc.subtitle, 100))) },
    {
      if doc.mark != none { stamp(doc.mark, accent) }
      if doc.simulated { h(4pt) + stamp("SIMULATED DATA", tones.bad) }
    },
  ),
  footer: context {
    set text(8pt, fill: muted)
    grid(
      columns: (1fr, auto),
      column-gutter: 2em,
      inset: (top: 4pt),
      grid.hline(stroke: 0.4pt + rule),
      words(shortened(doc.footer, 330)),
      [Page #here().page() of #counter(page).final().first()],
    )
  },
)
#show heading: set text(fill: accent)
#show heading: set block(above: 1.25em, below: 0.6em)
#show heading: set text(10.5pt)
#show heading.where(level: 1): set text(13pt)

#let verdict(item) = block(
  width: 100%,
  fill: tones.at(item.tone).lighten(93%),
  stroke: (left: 2.5pt + tones.at(item.tone)),
  inset: (x: 9pt, y: 8pt),
  breakable: item.notes.sum(default: "").len() > 2500,
  {
    par(text(10.5pt, weight: "semibold", words(item.text)))
    set text(9pt)
    list(tight: false, spacing: 0.55em, ..item.notes.map(words))
  },
)

// Each column gets room for its longest word. What is left goes to those whose cells would otherwise wrap.
#let data-table(item) = context {
  let (size, pad) = (9pt, 3.5pt)
  let widest(strings, ..style) = calc.max(0pt, ..strings.map(one => measure(text(size, ..style, one)).width)) + 1pt
  let least = item.columns.map(one => calc.max(widest(one.words), widest(one.title-words, weight: "bold")))
  let most = item.columns.zip(least).map(((one, low)) => calc.max(low, widest(one.cells)))
  let titled = item.columns.zip(most).map(((one, low)) => calc.max(low, widest((one.title,), weight: "bold")))
  // Text that follows figures would seem to belong to them, were it not set further off.
  let indents = range(least.len()).map(x => {
    if x > 0 and item.columns.at(x - 1).numeric and not item.columns.at(x).numeric { 6pt } else { 0pt }
  })
  let room = page-width - 2 * pad * least.len() - indents.sum()
  let between(low, high) = {
    let share = (room - low.sum()) / (high.sum() - low.sum())
    low.zip(high).map(((from, to)) => from + share * (to - from))
  }
  // Short cells, such as an estimate with its bounds, are the last to wrap.
  let snug = least.zip(most).map(((low, high)) => calc.max(low, calc.min(high, 100pt)))
  let scale = calc.min(1, room / least.sum(), calc.max(0.88, room / snug.sum()))
  (least, snug, most, titled) = (least, snug, most, titled).map(all => all.map(one => one * scale))
  let widths = if least.sum() >= room - 0.1pt { least } else if snug.sum() > room { between(least, snug) } else if (
    most.sum() > room
  ) { between(snug, most) } else if titled.sum() > room { between(most, titled) } else { titled }
  set text(size * scale)
  set par(leading: 0.42em)
  // An interval's bounds go to the next line together.
  show regex("\([^() ]+ to [^() ]+\)"): box
  let short = item.rows.len() <= 6 and item.rows.flatten().sum().len() < 1500
  block(breakable: not short, above: 0.9em, below: 1em, table(
    columns: widths.zip(indents).map(((width, indent)) => (width + indent + 2 * pad) / 1pt * 1fr),
    align: (x, y) => (if item.columns.at(x).numeric { right } else { left }) + (if y == 0 { bottom } else { top }),
    inset: (x, y) => (left: pad + indents.at(x), right: pad, y: 3.6pt),
    stroke: (x, y) => (bottom: if y == 0 { 0.7pt + accent } else { 0.35pt + rule }),
    fill: (x, y) => if y == 0 { wash },
    table.header(..item.columns.map(one => text(accent, weight: "bold", words(one.title)))),
    // A row stays on one page, unless it might not fit on any.
    ..item.rows.flatten().map(cell => table.cell(breakable: cell.len() > 400, words(cell))),
  ))
}

#let tiles(item) = block(breakable: false, above: 0.9em, below: 0.9em, grid(
  columns: (1fr,) * item.items.len(),
  column-gutter: 2.5mm,
  inset: (x: 6pt, y: 6pt),
  ..item.items.map(one => grid.cell(
    fill: tones.at(one.tone).lighten(93%),
    stroke: (top: (if one.tone == "bad" { 2.5pt } else { 1pt }) + tones.at(one.tone)),
    stack(spacing: 5pt, text(14pt, weight: "bold", words(one.value)), par(leading: 0.35em, text(8.5pt, words(one.label)))),
  )),
))

#let (photo-width, photo-height) = (40mm, 30mm)
#let photo(item) = stack(
  spacing: 3pt,
  if "file" in item { image(item.file, width: photo-width, height: photo-height, fit: "contain") } else {
    block(width: photo-width, height: photo-height, fill: wash, inset: 5pt, clip: true, align(center + horizon, text(
      8pt,
      fill: muted,
      words(item.note),
    )))
  },
  block(width: photo-width, text(7.5pt, fill: muted, words(item.caption))),
)

#let card(item) = block(
  width: 100%,
  stroke: (top: 0.4pt + rule),
  inset: (top: 5pt),
  spacing: 8pt,
  breakable: item.photos.len() > 12 or item.lines.sum(default: "").len() > 2000,
  {
    set par(spacing: 0.55em, leading: 0.42em)
    let told = {
      par(text(9.5pt, weight: "bold", words(item.title)))
      set text(9pt)
      for line in item.lines { par(hanging-indent: 1em, words(line)) }
    }
    let photos = item.photos.map(photo)
    if photos.len() <= 2 {
      grid(columns: (1fr, ..photos.map(_ => photo-width)), column-gutter: 3mm, told, ..photos)
    } else {
      told
      grid(columns: (photo-width,) * 4, gutter: 3mm, ..photos.map(grid.cell.with(breakable: false)))
    }
  },
)

#if doc.attachment != none {
  let content = read("attachment", encoding: none)
  pdf.attach(doc.attachment, content, relationship: "data", description: "The records behind this document")
}

// It claims its room before anything else is set, so nothing can push it to the second page.
#if doc.pinned != none {
  place(bottom, float: true, clearance: 1em, block(width: 100%, stroke: 0.5pt + rule, inset: 7pt, {
    set text(8.5pt)
    set par(leading: 0.4em)
    text(accent, weight: "bold", words(doc.pinned.title))
    let cells = for (label, value) in doc.pinned.rows {
      let cell = grid.cell.with(colspan: if value.len() > 300 { 2 } else { 1 })
      (cell(text(fill: muted, words(label))), cell(words(value)))
    }
    grid(columns: (42%, 1fr), column-gutter: 1em, row-gutter: 0.5em, ..cells)
  }))
}

#block(width: 100%, stroke: (bottom: 1.2pt + accent), inset: (bottom: 7pt), below: 11pt, {
  par(text(if doc.title.clusters().len() > 60 { 15pt } else { 20pt }, accent, weight: "bold", words(doc.title)))
  par(text(11pt, fill: muted, words(doc.subtitle)))
})

#for item in doc.blocks {
  if item.kind == "heading" {
    if item.new-page { pagebreak(weak: true) }
    heading(level: item.level, words(item.text))
  } else if item.kind == "paragraph" {
    par(if item.small { small(item.text) } else { words(item.text) })
  } else if item.kind == "bullets" {
    list(..item.items.map(words))
  } else if item.kind == "verdict" {
    verdict(item)
  } else if item.kind == "table" {
    data-table(item)
  } else if item.kind == "tiles" {
    tiles(item)
  } else if item.kind == "figure" {
    block(breakable: false, below: 1.2em, stack(spacing: 3pt, image(item.file, width: 100%), small(item.caption)))
  } else {
    card(item)
  }
}
