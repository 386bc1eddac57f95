// Thermograms with their boxes and their scale, and photos.
#import "base.typ": *

// White on black, solid or dashed, so that the boxes show on any colour and are told apart in grey.
#let marked(mark, above, width, height, large) = context {
  let (x, y, across, down) = (mark.x * width, mark.y * height, mark.width * width, mark.height * height)
  let weight = if large { 1pt } else { 0.6pt }
  let dash = if mark.kind == "spot" { none } else { (2pt, 1.4pt) }
  for stroke in (2.2 * weight + black, (thickness: weight, paint: white, dash: dash)) {
    place(top + left, dx: x, dy: y, rect(width: across, height: down, stroke: stroke))
  }
  let size = if large { 8.5pt } else { 6.5pt }
  let label = box(fill: white, inset: (x: 2pt, y: 1.5pt), text(size, weight: "bold", if large { mark.label } else { mark.short }))
  let room = measure(label)
  let (over, under) = (y - room.height - 2.5pt, y + down + 2.5pt)
  let dy = if over >= 0pt and (above or under + room.height > height) { over } else { under }
  place(
    top + left,
    dx: calc.max(0pt, calc.min(x + (across - room.width) / 2, width - room.width)),
    dy: calc.min(dy, height - room.height),
    label,
  )
}

#let fitted(item, width, height) = if "file" in item {
  let across = calc.min(width, height * item.ratio)
  (across, across / item.ratio)
} else { (width, calc.min(height, 30mm)) }

#let picture(item, width, height, large: false) = {
  let (width, height) = fitted(item, width, height)
  if "file" not in item {
    let note = text(8pt, fill: muted, words(item.note))
    return block(width: width, height: height, fill: wash, inset: 5pt, clip: true, align(center + horizon, note))
  }
  block(width: width, height: height, {
    image(item.file, width: width, height: height, fit: "stretch")
    // The labels face away from each other.
    let first-is-higher = item.boxes.len() < 2 or item.boxes.first().y <= item.boxes.last().y + item.boxes.last().height
    for (number, mark) in item.boxes.enumerate() { marked(mark, (number == 0) == first-is-higher, width, height, large) }
  })
}

#let captioned(item, width, height) = stack(
  spacing: 3pt,
  picture(item, width, height),
  block(width: width, par(leading: 0.35em, text(7.5pt, fill: muted, words(shortened(item.caption, 110))))),
)

#let scale-bar(scale, width) = {
  let colours = gradient.linear(space: rgb, ..scale.stops.map(stop => (rgb(..stop.rgb), stop.at * 100%)))
  let ticks = if width > 70mm { scale.ticks } else { (scale.ticks.first(), scale.ticks.last()) }
  block(width: width, height: 6mm, {
    rect(width: 100%, height: 2.5mm, fill: colours, stroke: 0.3pt + muted)
    for (number, tick) in ticks.enumerate() {
      let (last, label) = (ticks.len() - 1, text(7.5pt, tick))
      let side = if number == 0 { left } else if number == last { right } else { center }
      place(top + side, dx: if side == center { (number / last - 0.5) * width } else { 0pt }, dy: 3.4mm, label)
    }
  })
}

#let (small-width, small-height) = (41mm, 31mm)
#let small-ones(photos) = grid(
  columns: (small-width,) * calc.min(4, photos.len()),
  gutter: 3mm,
  ..photos.map(one => grid.cell(breakable: false, captioned(one, small-width, small-height))),
)

#let plate(item) = {
  let (main, ..others) = item.photos
  let (side, gutter) = (54mm, 4mm)
  let (width, height) = fitted(main, page-width - side - gutter, 84mm)
  let under = calc.max(width, 75mm)
  let beside = others.slice(0, calc.min(2, others.len()))
  block(breakable: false, above: 0.9em, below: 0.7em, grid(
    columns: (under, side),
    column-gutter: gutter,
    stack(
      spacing: 3pt,
      picture(main, width, height, large: true),
      ..if main.thermal { (scale-bar(item.scale, under),) },
      par(leading: 0.35em, text(7.5pt, fill: muted, words(main.caption))),
    ),
    stack(
      spacing: 6pt,
      ..beside.map(one => captioned(one, side, 39mm)),
      // Under a photo, the scale would seem to be that photo's.
      ..if item.scale != none and not main.thermal { (scale-bar(item.scale, side),) },
    ),
  ))
  if others.len() > 2 { small-ones(others.slice(2)) }
}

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
    let across = calc.min(2, item.photos.len()) * (small-width + 3mm) - 3mm
    let bar = if item.scale != none { scale-bar(item.scale, across) }
    if item.photos == () { told } else if item.photos.len() <= 2 {
      grid(columns: (1fr, across), column-gutter: 3mm, told, stack(spacing: 3pt, small-ones(item.photos), bar))
    } else {
      told
      small-ones(item.photos)
      bar
    }
  },
)
