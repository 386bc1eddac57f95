// The layout of every printed document.
#import "base.typ": *
#import "pictures.typ": card, plate
#import "tables.typ": blanks, data-table, facts, form

#set document(title: doc.title)
#set text(font: ("Libertinus Serif", "DejaVu Sans"), size: 10pt, fill: ink, lang: doc.language, ligatures: false)
#set par(leading: 0.5em, spacing: 0.8em, linebreaks: if long-worded { "optimized" } else { auto })
#set text(costs: (hyphenation: 1000%))
#set list(indent: 2pt, spacing: 0.6em, marker: text(accent)[•])
#set page(
  paper: "a4",
  margin: (x: margin, top: top-margin, bottom: bottom-margin),
  header: context grid(
    columns: (1fr, auto),
    column-gutter: 1em,
    align: horizon,
    if here().page() > 1 {
      let company = if doc.company != none and doc.company.name != "" { (shortened(doc.company.name, 40),) }
      text(8pt, fill: muted, words(shortened((..company, doc.title, doc.subtitle).join(" · "), 140)))
    },
    {
      if doc.mark != none { stamp(doc.mark, accent) }
      if doc.simulated != none { h(4pt) + stamp(doc.simulated, tones.bad) }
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
      doc.page-number.replace("{number}", str(here().page())).replace("{count}", str(counter(page).final().first())),
    )
  },
)
// A date or a defect's number is not broken at its hyphen.
#show regex("\b(\d{4}-\d\d-\d\d|\d+-[0-9A-F]{4})\b"): box
// Nor is a temperature parted from its unit.
#show regex("[−+]?\d[\d,.]{0,6} °[CF]"): box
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

#let tiles(item) = block(breakable: false, above: 0.9em, below: 0.9em, grid(
  columns: (1fr,) * item.items.len(),
  column-gutter: 2.5mm,
  inset: (x: 6pt, y: 6pt),
  ..item.items.map(one => grid.cell(
    fill: tones.at(one.tone).lighten(93%),
    stroke: (top: (if one.tone == "bad" { 2.5pt } else { 1pt }) + tones.at(one.tone)),
    stack(spacing: 5pt, text(if one.value.clusters().len() > 11 { 11pt } else { 14pt }, weight: "bold", words(one.value)), {
      set par(leading: 0.35em)
      narrow(one.label, size: 8.5pt)
    }),
  )),
))

#if doc.attachment != none {
  let content = read("attachment", encoding: none)
  pdf.attach(doc.attachment.name, content, relationship: "data", description: doc.attachment.description)
}

#let clearance = 10pt
#let pinned = if doc.pinned != none {
  block(width: 100%, stroke: 0.5pt + rule, inset: 7pt, {
    set text(8.5pt)
    set par(leading: 0.4em)
    text(accent, weight: "bold", words(doc.pinned.title))
    let cells = for (label, value) in doc.pinned.rows {
      let cell = grid.cell.with(colspan: if value.len() > 300 { 2 } else { 1 })
      (cell(text(fill: muted, words(label))), cell(words(value)))
    }
    grid(columns: (42%, 1fr), column-gutter: 1em, row-gutter: 0.5em, ..cells)
  })
}

#let letterhead = if doc.company != none {
  block(below: 9pt, grid(
    columns: (auto, 1fr),
    column-gutter: if doc.company.logo != none { 4mm } else { 0mm },
    align: horizon,
    if doc.company.logo != none {
      context {
        let logo = image(doc.company.logo, height: 11mm)
        if measure(logo).width > 55mm { image(doc.company.logo, width: 55mm) } else { logo }
      }
    },
    text(if doc.company.name.clusters().len() > 60 { 9pt } else { 12pt }, weight: "bold", words(doc.company.name)),
  ))
}

#let title = block(width: 100%, stroke: (bottom: 1.2pt + accent), inset: (bottom: 7pt), below: 11pt, context {
  let on-one-line = 20pt * ((page-width - 2pt) / calc.max(1pt, widest((doc.title,), size: 20pt, weight: "bold")))
  par(text(calc.clamp(on-one-line.pt(), 15, 20) * 1pt, accent, weight: "bold", words(doc.title)))
  par(text(11pt, fill: muted, words(doc.subtitle)))
})

#let chart(item) = block(breakable: false, below: 1.2em, stack(
  spacing: 3pt,
  image(item.file, width: 100%),
  small(item.caption),
))

#let set-out(item, width: page-width) = if item.kind == "heading" {
  if item.new-page { pagebreak(weak: true) }
  heading(level: item.level, words(item.text))
} else if item.kind == "paragraph" {
  par(if item.small { small(item.text) } else { words(item.text) })
} else if item.kind == "bullets" {
  list(..item.items.map(words))
} else if item.kind == "together" {
  let all = block(width: 100%, breakable: false, above: 1.4em, for one in item.blocks { set-out(one) })
  if item.at-foot { place(bottom, float: true, clearance: 1em, align(left, all)) } else { all }
} else if item.kind == "table" {
  data-table(item, width)
} else {
  let by-kind = (
    verdict: verdict,
    tiles: tiles,
    figure: chart,
    card: card,
    plate: plate,
    facts: facts,
    blanks: blanks,
    form: form,
  )
  by-kind.at(item.kind)(item)
}

#let from-the-top(blocks, width: page-width) = {
  letterhead
  title
  for item in blocks { set-out(item, width: width) }
}

// What must fit the first page is set wider and then reduced, by as little as will do. If nothing will, it runs on.
#let opening(blocks, end) = context {
  let height(body, width) = measure(block(width: width, body)).height
  let room = 297mm - top-margin - bottom-margin - 1pt
  if pinned != none { room -= height(pinned, page-width) + clearance }
  let set-for(size) = from-the-top(blocks, width: page-width / size)
  let size = (1, 0.97, 0.94, 0.91, 0.88, 0.85).find(size => size * height(set-for(size), page-width / size) <= room)
  let shown = if size in (1, none) { set-for(1) } else {
    block(scale(size * 100%, origin: top + left, reflow: true, box(width: page-width / size, set-for(size))))
  }
  for item in end.remarks { shown += set-out(item) }
  shown
  if end.new-page and height(shown, page-width) <= room { pagebreak(weak: true) }
}

// It claims its room before anything else is set, so nothing can push it to the second page.
#if pinned != none { place(bottom, float: true, clearance: clearance, pinned) }

#let end = doc.blocks.position(item => item.kind == "end-of-opening")
#if end == none { from-the-top(doc.blocks) } else {
  opening(doc.blocks.slice(0, end), doc.blocks.at(end))
  for item in doc.blocks.slice(end + 1) { set-out(item) }
}
