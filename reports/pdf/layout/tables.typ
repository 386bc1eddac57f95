// Tables, and what is filled in by hand.
#import "base.typ": *
#import "pictures.typ": picture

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
  show regex("\((\p{L}+ )?[^() ]+( \p{L}{2} | ?– ?)[−+]?\d[^() ]*\)"): box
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

#let form-line(line) = if line.kind == "photo" {
  layout(room => picture(line.photos.first(), room.width, 0.75 * room.width, large: false))
} else if line.kind == "tick" {
  let square = box(width: 3.6mm, height: 3.6mm, stroke: 0.7pt + ink)
  if line.text == "" { square } else {
    grid(columns: 2, column-gutter: 4pt, align: horizon, square, words(line.text))
  }
} else {
  text(weight: if line.kind == "strong" { "bold" } else { "regular" }, words(line.text))
}

#let form(item) = {
  set text(9pt, hyphenate: hyphenated)
  set par(leading: 0.42em)
  let count = item.columns.len()
  let cell(lines, across) = table.cell(
    colspan: across,
    breakable: lines.map(line => line.at("text", default: "").len()).sum(default: 0) > 1500,
    if lines == () and item.written-on { v(4mm) } else { stack(spacing: 4.5pt, ..lines.map(form-line)) },
  )
  let rows = for group in item.groups {
    if group.title != "" {
      let title = table.cell(colspan: count, fill: wash, text(weight: "bold", words(group.title)))
      (table.header(level: 2, title),)
    }
    for row in group.rows { row.map(lines => cell(lines, if row.len() == 1 { count } else { 1 })) }
  }
  block(above: 0.7em, below: 1em, table(
    columns: item.columns.map(((_, share)) => share * 1fr),
    inset: (x: 3.5pt, y: if item.written-on { 4.5pt } else { 3.6pt }),
    stroke: (x, y) => if item.written-on { 0.4pt + muted } else {
      let opens-panel = x > 0 and calc.rem(x, item.panel) == 0
      (bottom: if y == 0 { 0.7pt + accent } else { 0.35pt + rule }, left: if opens-panel { 0.7pt + muted })
    },
    table.header(..item.columns.map(((title, _)) => table.cell(
      align: bottom,
      text(accent, weight: "bold", words(title)),
    ))),
    ..rows,
  ))
}

#let facts(item) = block(above: 0.9em, below: 0.9em, grid(
  columns: (1fr,) * item.columns.len(),
  column-gutter: 6mm,
  ..item.columns.map(rows => {
    set text(9.5pt)
    set par(leading: 0.42em)
    table(
      columns: (36mm, 1fr),
      inset: (left: 0pt, right: 3pt, y: 3pt),
      stroke: (x, y) => (bottom: 0.35pt + rule),
      ..for (label, value) in rows { (text(fill: muted, words(label)), words(value)) },
    )
  }),
))

#let blanks(item) = block(breakable: false, above: 0.6em, for (title, labels) in item.rows {
  let line(label) = stack(spacing: 2.5pt, box(width: 100%, height: 9mm, stroke: (bottom: 0.5pt + ink)), small(label))
  block(spacing: 3pt, grid(
    columns: (..if title != "" { (if hyphenated { 28mm } else { 22mm },) }, ..labels.map(_ => 1fr)),
    column-gutter: 4mm,
    ..if title != "" { (pad(top: 6.5mm, text(9.5pt, weight: "bold", hyphenate: hyphenated, words(title))),) },
    ..labels.map(line),
  ))
})
