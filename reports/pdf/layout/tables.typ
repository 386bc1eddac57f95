// Tables, and what is filled in by hand.
#import "base.typ": *
#import "pictures.typ": picture

// Each column gets room for its longest word. What is left goes to those whose cells would otherwise wrap.
#let data-table(item, full-width) = context {
  let (size, pad) = (9pt, 3.5pt)
  let needed(strings, ..style) = widest(strings, size: size, ..style) + 1pt
  let least-of(one) = calc.max(needed(one.words), needed(one.title-words, weight: "bold"))
  // Where single words fill the page's width, a column of sentences leaves the others, for a line across each row.
  let crowded = item.wordy != none and item.columns.map(one => least-of(one) + 2 * pad).sum() > page-width
  let columns = item.columns
  if crowded { let _ = columns.remove(item.wordy) }
  let least = columns.map(least-of)
  let most = columns.zip(least).map(((one, low)) => calc.max(low, needed(one.cells)))
  let titled = columns.zip(most).map(((one, low)) => calc.max(low, needed((one.title,), weight: "bold")))
  // Text that follows figures would seem to belong to them, were it not set further off.
  let indents = range(least.len()).map(x => {
    if x > 0 and columns.at(x - 1).numeric and not columns.at(x).numeric { 6pt } else { 0pt }
  })
  let room = full-width - 2 * pad * least.len() - indents.sum()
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
  // A row stays on one page, unless it might not fit on any.
  let plain(string, ..place) = table.cell(breakable: string.len() > 400, ..place, words(string))
  let title(string, ..place) = table.cell(fill: wash, ..place, text(accent, weight: "bold", words(string)))
  let row(strings, cell) = if not crowded { strings.map(cell) } else {
    let sentence = strings.remove(item.wordy)
    let (first, ..others) = strings
    let across = cell(sentence, colspan: others.len(), stroke: (bottom: none), inset: (x: pad, top: 3.6pt, bottom: 1pt))
    (cell(first, rowspan: 2), across, ..others.map(cell))
  }
  let header-rows = if crowded { 2 } else { 1 }
  let short = item.rows.len() <= 6 and item.rows.flatten().sum().len() < 1500
  block(breakable: not short, above: 0.9em, below: 1em, table(
    columns: widths.zip(indents).map(((width, indent)) => (width + indent + 2 * pad) / 1pt * 1fr),
    align: (x, y) => (if columns.at(x).numeric { right } else { left }) + (if y < header-rows { bottom } else { top }),
    inset: (x, y) => (left: pad + indents.at(x), right: pad, y: 3.6pt),
    stroke: (x, y) => (bottom: if y < header-rows { 0.7pt + accent } else { 0.35pt + rule }),
    table.header(..row(item.columns.map(one => one.title), title)),
    ..item.rows.map(strings => row(strings, plain)).flatten(),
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

// What the longest word in a column of a form takes. A tick's box stands before it.
#let longest-in(column, title-size) = calc.max(
  widest(column.words.title, size: title-size, weight: "bold"),
  widest(column.words.text, size: 9pt),
  widest(column.words.strong, size: 9pt, weight: "bold"),
  widest(column.words.tick, size: 9pt) + 3.6mm + 4pt,
)

// Each column has its share. One that is too narrow for a word takes more, within a limit, from those with room.
#let form-widths(shares, needs) = {
  let given = shares.map(share => page-width * share / shares.sum())
  let lacks = given.zip(needs).map(((has, need)) => calc.max(0pt, calc.min(need - has, 0.75 * has)))
  let spares = given.zip(needs).map(((has, need)) => calc.max(0pt, has - need))
  let moved = calc.min(lacks.sum(), spares.sum())
  if moved == 0pt { return given }
  given.zip(lacks, spares).map(((has, lack, spare)) => has + moved * (lack / lacks.sum() - spare / spares.sum()))
}

#let form(item) = context {
  set text(9pt)
  set par(leading: 0.42em)
  let (count, pad) = (item.columns.len(), 3.5pt)
  let title-size = if long-worded and item.written-on { 7.5pt } else { 9pt }
  let needs = item.columns.map(one => longest-in(one, title-size) + 2 * pad + 0.5pt)
  let widths = form-widths(item.columns.map(one => one.share), needs)
  let in-column(x, body) = text(hyphenate: long-worded and needs.at(x) > widths.at(x) + 0.5pt, body)
  let cell(x, lines, across) = table.cell(
    colspan: across,
    breakable: lines.map(line => line.at("text", default: "").len()).sum(default: 0) > 1500,
    if lines == () and item.written-on { v(4mm) } else { in-column(x, stack(spacing: 4.5pt, ..lines.map(form-line))) },
  )
  let rows = for group in item.groups {
    if group.title != "" {
      let title = table.cell(colspan: count, fill: wash, text(weight: "bold", words(group.title)))
      (table.header(level: 2, title),)
    }
    for row in group.rows { row.enumerate().map(((x, lines)) => cell(x, lines, if row.len() == 1 { count } else { 1 })) }
  }
  block(above: 0.7em, below: 1em, table(
    columns: widths.map(width => width / 1pt * 1fr),
    inset: (x: pad, y: if item.written-on { 4.5pt } else { 3.6pt }),
    stroke: (x, y) => if item.written-on { 0.4pt + muted } else {
      let opens-panel = x > 0 and calc.rem(x, item.panel) == 0
      (bottom: if y == 0 { 0.7pt + accent } else { 0.35pt + rule }, left: if opens-panel { 0.7pt + muted })
    },
    table.header(..item.columns.enumerate().map(((x, one)) => table.cell(
      align: bottom,
      in-column(x, text(title-size, accent, weight: "bold", words(one.title))),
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
    columns: (..if title != "" { (if long-worded { 28mm } else { 22mm },) }, ..labels.map(_ => 1fr)),
    column-gutter: 4mm,
    ..if title != "" { (pad(top: 6.5mm, narrow(title, size: 9.5pt, weight: "bold")),) },
    ..labels.map(line),
  ))
})
