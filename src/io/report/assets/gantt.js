// Draws only what is in view, so the chart stays quick with any number of jobs.
(() => {
  'use strict';
  const byId = (id) => document.getElementById(id);
  // Times stay text, so that the details show them exactly. With dates, their places in hours follow.
  const jobs = JSON.parse(byId('jobs').textContent).map(([id, machine, start, end, due, weight, tardy, release, details, ...at]) => ({
    id, machine, tardy, weight, ...details, text: { start, end, due, release },
    start: at[0] ?? +start, end: at[1] ?? +end, due: due ? at[2] ?? +due : NaN, release: at[3] ?? +release,
  }));
  const { released, ready, names, titles, midnight, begin = 0, off = [], pauses = [], pausesOf = [] } = JSON.parse(byId('shop').textContent);
  const nameOf = (machine) => names[machine - 1] ?? `M${machine}`;
  const rows = [];
  for (const job of jobs) {
    if (rows.at(-1)?.machine !== job.machine) rows.push({ machine: job.machine, jobs: [] });
    job.row = rows.length - 1;
    rows.at(-1).jobs.push(job);
  }

  const viewport = byId('viewport'), canvas = byId('gantt'), details = byId('details');
  const pen = canvas.getContext('2d');
  const LEFT = names.length ? 104 : 64, TOP = 26, RIGHT = 16, WIDEST = 8e6;
  const lastEnd = jobs.reduce((most, job) => Math.max(most, job.end), 0) || 1;
  const lastDue = jobs.reduce((most, job) => Math.max(most, job.due || 0), 0);
  const horizon = Math.max(lastEnd, Math.min(lastDue, (midnight ? 1.25 : 2) * lastEnd));
  const busiest = rows.reduce((most, row) => Math.max(most, row.jobs.length), 0);
  // With few jobs each has a thin lane of its own, for the line to its due date.
  const lanes = busiest * rows.length <= 48 ? busiest : 0;
  const BAR = rows.length <= 12 ? 28 : rows.length <= 60 ? 16 : 10;
  const ROW = BAR + (lanes ? 12 + 7 * lanes : BAR > 10 ? 12 : 6);
  let zoom = 1, scale = 1, marked = null, found = null, shownFound = 0;

  // Time in which no machine works takes little room. Spans are flat lists of from and until.
  const SQUEEZED = 0.06;
  const overlap = (one, other) => {
    const both = [];
    for (let a = 0, b = 0; a < one.length && b < other.length; one[a + 1] < other[b + 1] ? a += 2 : b += 2) {
      const from = Math.max(one[a], other[b]), until = Math.min(one[a + 1], other[b + 1]);
      if (from < until) both.push(from, until);
    }
    return both;
  };
  const closed = off.length || !pauses.length ? off : pauses.reduce(overlap);
  const times = [0, ...closed], places = [0];
  for (let at = 1; at < times.length; ++at) places.push(places[at - 1] + (times[at] - times[at - 1]) * (at % 2 ? 1 : SQUEEZED));
  const before = (list, value) => {
    let low = 0;
    for (let high = list.length; high - low > 1;) list[(low + high) >> 1] <= value ? low = (low + high) >> 1 : high = (low + high) >> 1;
    return low;
  };
  const placeOf = (time, at = before(times, time)) => places[at] + (time - times[at]) * (at % 2 ? SQUEEZED : 1);
  const timeOf = (place, at = before(places, place)) => times[at] + (place - places[at]) / (at % 2 ? SQUEEZED : 1);

  const x = (time) => LEFT + placeOf(time) * scale - viewport.scrollLeft;
  const y = (row) => TOP + 5 + row * ROW - viewport.scrollTop;
  const timeAt = (left) => timeOf((left - LEFT + viewport.scrollLeft) / scale);
  const colour = (job) => (job.tardy ? '#c4500f' : '#1f5a8c');
  // Each step of the golden angle gives a hue that is far from all before it.
  const families = new Map([...new Set(jobs.map((job) => job.family))].sort().map((family, at) => [family, `hsl(${at * 137.5} 55% ${at % 3 * 9 + 58}%)`]));
  const byFamily = () => byId('by-family')?.checked;

  const tile = Object.assign(document.createElement('canvas'), { width: 7, height: 7 });
  const stripes = tile.getContext('2d');
  stripes.fillStyle = '#f6c9a8';
  stripes.fillRect(0, 0, 7, 7);
  stripes.strokeStyle = '#c4500f';
  stripes.lineWidth = 1.4;
  for (const shift of [-7, 0, 7]) stripes.stroke(new Path2D(`M${shift - 1} 8L${shift + 8} -1`));
  const hatching = pen.createPattern(tile, 'repeat');

  function line(x1, y1, x2, y2, style) {
    pen.strokeStyle = style;
    pen.stroke(new Path2D(`M${x1} ${y1}L${x2} ${y2}`));
  }

  function drawBar(job, width) {
    const left = Math.max(x(job.start), LEFT - 2), right = Math.min(x(job.end), width + 2), top = y(job.row);
    pen.globalAlpha = found && !found.has(job) ? 0.2 : 1;
    if (job.setup) {
      const from = Math.max(x(job.setupStart), LEFT - 2);
      pen.fillStyle = '#1c2530';
      pen.fillRect(from, top + BAR / 4, Math.max(Math.min(left, width) - from, 0), BAR / 2);
    }
    const length = Math.max(right - left - (right - left > 3 ? 1 : 0), 1);
    pen.fillStyle = byFamily() ? families.get(job.family) : job.tardy ? hatching : '#3f7fb5';
    if (right >= left) pen.fillRect(left, top, length, BAR);
    pen.fillStyle = hatching;
    if (right >= left && byFamily() && job.tardy) pen.fillRect(left, top + 0.75 * BAR, length, BAR / 4);
    pen.globalAlpha = 1;
  }

  // The longest stretch of the job in which its machine works.
  function longestStretch(job) {
    const spans = pauses[pausesOf[job.machine - 1]] ?? off;
    let best = [0, 0], from = job.start;
    for (let at = before(spans, job.start) & ~1; from < job.end; at += 2) {
      const until = Math.min(spans[at] ?? Infinity, job.end);
      if (until - from > best[1] - best[0]) best = [from, until];
      from = Math.max(from, spans[at + 1] ?? Infinity);
    }
    return best;
  }

  function drawLabel(job, width) {
    const clip = (time) => Math.min(Math.max(x(time), LEFT - 2), width + 2);
    const left = clip(job.start), right = clip(job.end), top = y(job.row);
    if (BAR < 14 || right - left < 14 || (found && !found.has(job))) return;
    const length = pen.measureText(job.id).width, [from, until] = longestStretch(job).map(clip);
    if (length + 6 > right - left) return;
    const middle = Math.min(Math.max((from + until) / 2, left + length / 2 + 3), right - length / 2 - 3);
    pen.fillStyle = byFamily() ? families.get(job.family) : job.tardy ? '#fff' : '#3f7fb5';
    pen.fillRect(middle - length / 2 - 2, top + BAR / 2 - 7, length + 4, 14);
    pen.fillStyle = job.tardy || byFamily() ? '#1c2530' : '#fff';
    pen.fillText(job.id, middle, top + BAR / 2 + 1);
  }

  function drawDue(job, place, width) {
    const level = y(job.row) + BAR + 1 + (lanes ? 3 + 7 * place : 0), due = x(Math.min(job.due, horizon));
    if (lanes && job.text.due) {
      line(x(job.end) - 1, y(job.row) + BAR, x(job.end) - 1, level + 3, colour(job) + '77');
      line(x(job.end) - 1, level + 3, due, level + 3, colour(job) + '77');
    }
    if (released) {
      if (lanes) line(x(job.release), level + 3, due, level + 3, colour(job));
      pen.fillStyle = colour(job);
      pen.fill(new Path2D(`M${x(job.release) - 2} ${level + 3}a2 2 0 1 0 4 0a2 2 0 1 0 -4 0`));
    }
    if (!(job.due <= horizon) || due < LEFT - 4 || due > width) return;
    const size = BAR > 10 ? 4 : 2.5;
    pen.fillStyle = colour(job);
    pen.fill(new Path2D(`M${due} ${level}l${size} ${1.5 * size}h${-2 * size}z`));
  }

  function drawWaiting(row, width) {
    const span = (until, style) => {
      pen.fillStyle = style;
      const left = Math.max(x(begin), LEFT);
      pen.fillRect(left, y(row.jobs[0].row), Math.max(Math.min(x(until), width) - left, 0), BAR);
    };
    if (released) span(row.jobs.at(-1).start, '#e9edf1');
    span(ready[row.machine - 1] ?? 0, '#aab3bd');
  }

  function drawMarked(job, height) {
    pen.lineWidth = 2;
    pen.strokeStyle = '#1c2530';
    pen.strokeRect(x(job.start), y(job.row), x(job.end) - x(job.start), BAR);
    pen.lineWidth = 1;
    pen.setLineDash([4, 3]);
    line(x(job.due), TOP, x(job.due), height, '#1c2530');
    if (released) line(x(job.release), TOP, x(job.release), height, '#1c2530');
    pen.setLineDash([]);
    if (!released) return;
    pen.fillStyle = '#1c253018';
    pen.fillRect(x(job.release), TOP, x(job.due) - x(job.release), height);
  }

  // A veil, so that a job that pauses still shows as one bar.
  function drawTimeOff(spans, top, width, height) {
    pen.fillStyle = '#e7e1d3b0';
    for (let at = 0; at < spans.length && x(spans[at]) < width; at += 2) {
      const left = Math.max(x(spans[at]), 0), right = Math.min(x(spans[at + 1]), width);
      if (right > left) pen.fillRect(left, top, right - left, height);
    }
  }

  function tickText(time) {
    if (!midnight) return time;
    const [weekday, day, month, year, clock] = new Date(Date.parse(midnight) + Math.round(time * 36e5)).toUTCString().split(/,? /);
    if (time % 24) return clock.slice(0, 5);
    return 24 * 7 * scale < 66 ? `${+day} ${month} ${year}` : `${weekday} ${+day} ${month}`;
  }

  function ticks(width) {
    const rough = 90 / scale, power = 10 ** Math.floor(Math.log10(rough));
    const hours = [0.25, 1, 3, 6, 12, 24, 48, 168, 672, 2184, 8736].find((each) => each * scale >= 66);
    const step = (midnight && hours) || (midnight ? 24 * power : power * [1, 2, 5, 10].find((factor) => factor * power >= rough));
    const shown = [];
    // Of ticks that time off has squeezed together, the last is the one at which work goes on.
    for (let at = Math.ceil(timeAt(LEFT) / step); x(at * step) < width; ++at) {
      const time = +(at * step).toPrecision(12);
      if (!shown.length || x(time) - x(shown.at(-1)) >= (midnight && step >= 24 ? 78 : 64)) shown.push(time);
      else if (x(time) - x(time - step) < 0.5 * step * scale && !(midnight && time % 24 && shown.at(-1) % 24 === 0)) shown[shown.length - 1] = time;
    }
    return shown;
  }

  function draw() {
    const width = canvas.clientWidth, height = canvas.clientHeight;
    const first = Math.floor(viewport.scrollTop / ROW), shown = rows.slice(first, first + Math.ceil(height / ROW) + 1);
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    pen.clearRect(0, 0, width, height);
    Object.assign(pen, { font: `${BAR > 10 ? 12 : 11}px system-ui, sans-serif`, textAlign: 'center', textBaseline: 'middle' });
    for (const time of ticks(width)) line(x(time), TOP, x(time), height, '#e6eaee');
    const drawn = [];
    for (const row of shown) {
      let lastBar = -Infinity;
      drawWaiting(row, width);
      row.jobs.forEach((job, place) => {
        if (x(job.end) - lastBar < 0.5) return; // Many jobs to a pixel: one of them will do.
        drawBar(job, width);
        drawn.push([job, place]);
        lastBar = x(job.end);
      });
    }
    drawTimeOff(off, TOP, width, height);
    shown.forEach((row, at) => drawTimeOff(pauses[pausesOf[row.machine - 1]] ?? [], y(first + at) - 5, width, ROW));
    for (const [job, place] of drawn) {
      drawLabel(job, width);
      drawDue(job, place, width);
    }
    if (marked) drawMarked(marked, height);
    pen.fillStyle = '#fff';
    pen.fillRect(0, 0, LEFT - 4, height);
    pen.fillStyle = '#5d6977';
    shown.forEach((row, at) => pen.fillText(nameOf(row.machine), LEFT / 2 - 2, y(first + at) + BAR / 2 + 1, LEFT - 12));
    pen.fillStyle = '#f5f7f9';
    pen.fillRect(0, 0, width, TOP);
    pen.fillStyle = '#5d6977';
    if (midnight) pen.textAlign = 'left'; // A day's name stands over the day.
    for (const time of ticks(width - (midnight ? 60 : RIGHT / 2))) pen.fillText(tickText(time), x(time), TOP / 2 + 1);
  }

  function layOut() {
    const height = TOP + 8 + rows.length * ROW;
    Object.assign(byId('extent').style, { height: `${height}px`, width: zoom > 1 ? `${100 * zoom}%` : '' });
    const width = viewport.clientWidth, shown = Math.min(height, viewport.clientHeight);
    scale = (width * zoom - LEFT - RIGHT) / placeOf(horizon);
    Object.assign(canvas.style, { width: `${width}px`, height: `${shown}px` });
    Object.assign(canvas, { width: width * devicePixelRatio, height: shown * devicePixelRatio });
    draw();
  }

  function zoomTo(factor, centre = timeAt(viewport.clientWidth / 2)) {
    zoom = Math.min(Math.max(factor, 1), WIDEST / viewport.clientWidth);
    layOut();
    viewport.scrollLeft = LEFT + placeOf(centre) * scale - viewport.clientWidth / 2;
    draw();
  }

  function ownDetails(job) {
    const own = job.own.map((text, at) => text && `${titles[at]}: ${text}`);
    return [job.family && `Family ${job.family}`, job.setup && `After a set-up of ${job.setup}`, ...own].filter(Boolean);
  }

  function mark(job, left, top) {
    marked = job;
    details.hidden = !job;
    if (job) {
      details.textContent = `Job ${job.id}: ${job.tardy ? `tardy by ${job.late}` : 'on time'}${job.broken ? ', and BROKEN' : ''}\n${names.length ? nameOf(job.machine) : `Machine ${job.machine}`}, from ` +
        `${job.text.start} to ${job.text.end}\n${released ? `Released at ${job.text.release}, due` : 'Due'} ` +
        `at ${job.text.due || 'any time'}${job.weight === '1' ? '' : `, weight ${job.weight}`}` + ownDetails(job).map((text) => `\n${text}`).join('');
      details.style.left = `${Math.max(0, Math.min(left + 14, innerWidth - details.offsetWidth - 20))}px`;
      details.style.top = `${Math.min(top + 16, innerHeight - details.offsetHeight - 4)}px`;
    }
    draw();
  }

  function point(event) {
    const row = event.offsetY > TOP && rows[Math.floor((event.offsetY - y(0)) / ROW)];
    const time = timeAt(event.offsetX), near = 1 / scale;
    const job = row && event.offsetX >= LEFT - 2 &&
      (row.jobs.find((each) => each.start <= time && time < each.end) ??
       row.jobs.find((each) => Math.abs(each.end - time) < 2 * near));
    mark(job || null, event.clientX, event.clientY);
  }

  // A whole id finds that job alone. Anything else finds all whose details have it.
  function find(text) {
    const wanted = text.trim().toLowerCase(), exact = jobs.find((job) => job.id === text);
    const has = (job) => [job.id, job.family ?? '', ...job.own].some((each) => each.toLowerCase().includes(wanted));
    found = wanted ? new Set(exact ? [exact] : jobs.filter(has)) : null;
    shownFound = 0;
    byId('found').textContent = found ? `${found.size} found${found.size > 1 ? ' (Enter: next)' : ''} ` : '';
    found?.size === 1 ? showNextFound() : mark(null);
  }

  function showNextFound() {
    const job = found && [...found][shownFound++ % found.size];
    if (!job) return mark(null);
    const wanted = 30 * horizon / ((job.end - job.start || horizon) * viewport.clientWidth);
    viewport.scrollTop = job.row * ROW - viewport.clientHeight / 2;
    zoomTo(Math.max(zoom, wanted), (job.start + job.end) / 2);
    const box = canvas.getBoundingClientRect();
    return mark(job, box.left + x(job.end), box.top + y(job.row) + BAR / 2);
  }

  canvas.addEventListener('pointermove', point);
  canvas.addEventListener('pointerdown', point);
  canvas.addEventListener('pointerleave', () => mark(null));
  viewport.addEventListener('scroll', draw);
  addEventListener('resize', layOut);
  byId('closer').addEventListener('click', () => zoomTo(zoom * 2));
  byId('further').addEventListener('click', () => zoomTo(zoom / 2));
  byId('find').addEventListener('input', (event) => find(event.target.value));
  byId('find').addEventListener('keydown', (event) => event.key === 'Enter' && showNextFound());
  byId('by-family')?.addEventListener('change', draw);
  layOut();
})();
