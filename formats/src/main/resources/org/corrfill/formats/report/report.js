function bytes(base64) {
  const text = atob(base64);
  const array = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) array[at] = text.charCodeAt(at);
  return new DataView(array.buffer);
}

// Paints the heat map from the entries in the page. Names reach the page only as text nodes and canvas text.
(() => {
  'use strict';
  const NUMBERED = 40; // Up to so many variables, one map shows every value.
  const LABELLED = 120; // Up to so many, one map shows every name.
  const LABEL_WIDTH = 320;
  const WINDOW = 24;
  const WIDTH = 1000;
  const INK = '#1c2530';
  const FONT = getComputedStyle(document.body).fontFamily;
  const KINDS = {
    g: {name: 'given', shade: [104, 120, 140]},
    c: {name: 'completed', shade: [236, 240, 244]},
    p: {name: 'from the prior', shade: [168, 208, 190]},
    b: {name: 'at a bound', shade: [178, 24, 43], marked: true},
    r: {name: 'repaired', shade: [66, 30, 92], marked: true},
    f: {name: 'at fault', shade: [66, 30, 92], marked: true},
    u: {name: 'unknown', shade: [255, 255, 255]},
    d: {name: 'diagonal', shade: [104, 120, 140]},
  };
  // From -1 to 1. Orange and blue stay apart under the common kinds of colour blindness.
  const STOPS = [[150, 62, 8], [232, 156, 74], [241, 241, 239], [110, 167, 208], [22, 78, 140]];
  const SCALE = Array.from({length: 401}, (_, at) => {
    const low = Math.min(3, Math.floor(at / 100));
    return STOPS[low].map((from, k) => Math.round(from + (STOPS[low + 1][k] - from) * (at / 100 - low)));
  });
  const colour = value => SCALE[Math.round(200 * (value + 1))];

  const map = document.getElementById('map');
  const data = {...map.dataset};
  const names = Array.from(document.getElementById('names').content.children, name => name.textContent);
  const n = names.length;
  const values = bytes(data.values);
  const changes = bytes(data.changes);
  if (document.getElementById('stress')) {
    KINDS.g.name = 'set or locked';
    KINDS.p.name = 'follows the base';
  }
  const countOf = codes => Array.from(data.kinds).filter(code => codes.includes(code)).length;
  // The map marks the fewer of the given and the filled entries, and leaves the rest as plain colour.
  const fewGiven = countOf('g') <= countOf('cp');
  const tip = add(document.body, 'div', {id: 'tip', hidden: true});

  const place = (i, j) => (i > j ? i * (i - 1) / 2 + j : j * (j - 1) / 2 + i);
  const kindAt = (i, j) => (i === j ? 'd' : data.kinds[place(i, j)]);
  const valueAt = (i, j) => (i === j ? 1 : values.getInt32(4 * place(i, j)) / 1e8);
  const minus = number => String(number).replace('-', '\u2212');

  // As FigureText has it: four decimals, or two digits of a smaller distance from 0 or 1.
  function figure(value) {
    const gap = Math.min(Math.abs(value), Math.abs(Math.abs(value) - 1));
    if (gap === 0 || gap >= 1e-4) return Number(value.toFixed(4));
    if (Math.abs(value) === gap) return Number(value.toPrecision(2)).toExponential();
    return Number(value.toFixed(1 - Math.floor(Math.log10(gap))));
  }

  const changeOf = new Float32Array(data.kinds.length);
  const marked = [];
  for (let i = 0, read = 0; i < n; i++) {
    for (let j = 0; j < i; j++) {
      const kind = kindAt(i, j);
      if (kind === 'r') changeOf[place(i, j)] = changes.getFloat32(4 * read++);
      if (KINDS[kind].marked) marked.push([i, j]);
    }
  }

  function add(parent, tag, properties) {
    return parent.appendChild(Object.assign(document.createElement(tag), properties));
  }

  // At least two pixels to a unit, so that the page is sharp on paper too.
  function surface(canvas, width, height) {
    const density = Math.max(2, Math.ceil(devicePixelRatio));
    canvas.width = width * density;
    canvas.height = height * density;
    canvas.style.width = width + 'px';
    const pen = canvas.getContext('2d');
    pen.scale(density, density);
    pen.textBaseline = 'middle';
    return pen;
  }

  function paintCell(pen, x, y, size, kind, value) {
    const dark = (value > 0.68 || value < -0.78) && kind !== 'd';
    pen.fillStyle = kind === 'd' ? '#fff' : `rgb(${colour(value)})`;
    pen.strokeStyle = '#c3cbd5';
    pen.lineWidth = 0.7;
    const thin = Math.min(1, size / 22); // Lines and margins shrink with a small cell, to leave its colour visible.
    const edge = 2 * thin;
    pen.beginPath();
    if (kind === 'u') {
      pen.moveTo(x + size * 0.4, y + size / 2);
      pen.lineTo(x + size * 0.6, y + size / 2);
      pen.lineWidth = 1.2;
      pen.stroke();
    } else if ('cp'.includes(kind) && !fewGiven) {
      pen.arc(x + size / 2, y + size / 2, size * (size < 24 ? 0.4 : 0.45), 0, 2 * Math.PI);
      pen.fill();
      pen.stroke();
    } else {
      pen.fillRect(x + 0.5, y + 0.5, size - 1, size - 1);
    }
    if (kind === 'g' && fewGiven) {
      pen.strokeStyle = INK;
      pen.lineWidth = 1.3;
      pen.strokeRect(x + 1.15, y + 1.15, size - 2.3, size - 2.3);
    }
    if (KINDS[kind].marked) {
      pen.fillStyle = dark ? '#fff' : INK;
      if (kind === 'b') {
        pen.fillRect(x + edge, y + size * 0.86 - edge, size - 2 * edge, size * 0.14);
      } else {
        const corner = size * (size < 24 ? 0.7 : 0.28); // Large where no number needs the room.
        pen.moveTo(x + size - corner, y + edge);
        pen.lineTo(x + size - edge, y + edge);
        pen.lineTo(x + size - edge, y + corner);
        pen.fill();
      }
      pen.strokeStyle = INK;
      pen.lineWidth = kind === 'f' ? 2.5 : 1.6 * thin;
      pen.strokeRect(x + 1.5 * thin, y + 1.5 * thin, size - 3 * thin, size - 3 * thin);
    }
    if (size >= 24 && kind !== 'u') {
      let text = kind === 'd' ? '1' : value.toFixed(size >= 62 ? 3 : 2).replace(/^-(?=[0.]+$)/, '');
      if (size < 42) text = text.replace(/^(-?)0\./, '$1.');
      const style = fewGiven ? (kind === 'g' ? 'bold ' : '') : 'cp'.includes(kind) ? 'italic ' : '';
      pen.font = `${style}${Math.max(9, Math.min(13, size * (size < 42 ? 0.3 : 0.25)))}px ${FONT}`;
      pen.textAlign = 'center';
      pen.fillStyle = kind === 'd' ? '#7d8b9c' : dark ? '#fff' : INK;
      pen.fillText(minus(text), x + size / 2, y + size / 2 + 0.5, size - 4);
    }
  }

  // Cuts out the middle of a name until it fits.
  function fitted(pen, name, width) {
    const letters = Array.from(name);
    let text = name;
    for (let kept = Math.min(30, letters.length >> 1); kept > 0 && pen.measureText(text).width > width; kept--) {
      text = letters.slice(0, kept).join('') + '\u2026' + letters.slice(-kept).join('');
    }
    return text;
  }

  // A labelled square of cells, which grows wider than the text rather than illegible. Returns the function that paints
  // it from a given row and column on.
  function labelledMap(parent, count, choose) {
    const frame = add(parent, 'figure', {className: 'map'});
    const canvas = add(frame, 'canvas', {className: 'cells', role: 'img', ariaLabel: 'Heat map'});
    const font = `${count > 60 ? 9.5 : count > 26 ? 11 : 12.5}px ${FONT}`;
    const ruler = canvas.getContext('2d');
    ruler.font = font;
    const longest = Math.ceil(Math.min(LABEL_WIDTH, Math.max(...names.map(name => ruler.measureText(name).width))));
    const left = longest + 10;
    const size = Math.max(count > NUMBERED ? 11 : 24, Math.min(68, Math.floor((WIDTH - left) / count)));
    const upright = longest <= size - 6;
    const top = upright ? 24 : left;
    const width = left + count * size;
    let origin = [0, 0];
    const cellAt = (x, y) => {
      const steps = [(y * width - top) / size, (x * width - left) / size].map(Math.floor);
      return steps.every(step => step >= 0 && step < count) && steps.map((step, k) => origin[k] + step);
    };
    hover(canvas, cellAt);
    if (choose) {
      canvas.style.cursor = 'crosshair';
      canvas.addEventListener('click', event => {
        const cell = cellAt(...pointer(canvas, event));
        if (cell) choose(...cell);
      });
    }
    return (row, column) => {
      origin = [row, column];
      const pen = surface(canvas, width, top + count * size);
      pen.font = font;
      pen.fillStyle = INK;
      for (let k = 0; k < count; k++) {
        pen.textAlign = 'right';
        pen.fillText(fitted(pen, names[row + k], longest), left - 8, top + (k + 0.5) * size);
        pen.save();
        pen.translate(left + (k + 0.5) * size, top - (upright ? 12 : 8));
        pen.rotate(upright ? 0 : -Math.PI / 2);
        pen.textAlign = upright ? 'center' : 'left';
        pen.fillText(fitted(pen, names[column + k], longest), 0, 0);
        pen.restore();
      }
      for (let i = 0; i < count; i++) {
        for (let j = 0; j < count; j++) {
          const at = [row + i, column + j];
          paintCell(pen, left + j * size, top + i * size, size, kindAt(...at), valueAt(...at));
        }
      }
    };
  }

  // The whole matrix without labels. Returns the frame that marks the enlarged part.
  function overview(parent, caption, shadeAt, choose) {
    const frame = add(parent, 'figure');
    const holder = add(frame, 'div', {className: 'overview'});
    const zoom = Math.ceil(WIDTH / n);
    const canvas = add(holder, 'canvas', {width: n * zoom, height: n * zoom, role: 'img', ariaLabel: caption});
    const image = new ImageData(n, n);
    image.data.fill(255);
    for (let at = 0; at < n * n; at++) image.data.set(shadeAt(Math.floor(at / n), at % n), 4 * at);
    const small = Object.assign(document.createElement('canvas'), {width: n, height: n});
    small.getContext('2d').putImageData(image, 0, 0);
    const pen = canvas.getContext('2d');
    pen.imageSmoothingEnabled = false;
    pen.drawImage(small, 0, 0, n * zoom, n * zoom);
    // A few single cells would be lost among so many.
    pen.lineWidth = 2;
    for (const [i, j] of marked.length <= 50 ? marked : []) {
      pen.beginPath();
      pen.arc((j + 0.5) * zoom, (i + 0.5) * zoom, 9 + zoom / 2, 0, 2 * Math.PI);
      pen.stroke();
    }
    const cellAt = (x, y) => [y, x].map(share => Math.max(0, Math.min(n - 1, Math.floor(share * n))));
    hover(canvas, cellAt);
    canvas.addEventListener('click', event => choose(...cellAt(...pointer(canvas, event))));
    add(frame, 'figcaption', {textContent: caption});
    return add(holder, 'div', {className: 'window'});
  }

  // Both coordinates are shares of the canvas's width, however the page is scaled.
  function pointer(canvas, event) {
    const box = canvas.getBoundingClientRect();
    return [(event.clientX - box.left) / box.width, (event.clientY - box.top) / box.width];
  }

  function hover(canvas, cellAt) {
    canvas.addEventListener('mouseleave', () => (tip.hidden = true));
    canvas.addEventListener('mousemove', event => {
      const cell = cellAt(...pointer(canvas, event));
      tip.hidden = !cell;
      if (!cell) return;
      const kind = kindAt(...cell);
      tip.replaceChildren();
      cell.forEach(variable => add(tip, 'div', {textContent: names[variable]}));
      if (kind !== 'u') add(tip, 'b', {textContent: minus(figure(valueAt(...cell))) + ' '});
      const change = kind === 'r' ? ' by ' + minus(figure(changeOf[place(...cell)])) : '';
      add(tip, 'span', {textContent: KINDS[kind].name + change});
      tip.style.left = tip.style.top = '0';
      const beside = (at, length, room) => Math.max(0, at + 14 + length > room ? at - 14 - length : at + 14) + 'px';
      const {offsetWidth, offsetHeight} = tip;
      tip.style.left = beside(event.clientX, offsetWidth, document.documentElement.clientWidth);
      tip.style.top = beside(event.clientY, offsetHeight, innerHeight);
    });
  }

  function legend(paintKey, withScale) {
    const row = add(map, 'div', {className: 'legend'});
    const kinds = [...'gcpbrfu'].filter(code => data.kinds.includes(code));
    // Only their shades tell the two kinds of filled entry apart.
    const joined = paintKey === shapeKey && kinds.includes('c') && kinds.includes('p');
    for (const kind of kinds.filter(code => !joined || code !== 'p')) {
      const key = add(row, 'span');
      paintKey(surface(add(key, 'canvas'), 20, 20), kind);
      key.append(KINDS[kind].name + (joined && kind === 'c' ? ', or ' + KINDS.p.name : ''));
    }
    if (withScale) {
      const scale = add(row, 'span', {className: 'scale', textContent: minus(-1)});
      const pen = surface(add(scale, 'canvas'), 200, 12);
      SCALE.forEach((shade, at) => {
        pen.fillStyle = `rgb(${shade})`;
        pen.fillRect(at / 2, 0, 1, 12);
      });
      scale.append('+1');
    }
  }

  const shapeKey = (pen, kind) => paintCell(pen, 0, 0, 20, kind, 0.3);

  function shadeKey(pen, kind) {
    pen.fillStyle = `rgb(${KINDS[kind].shade})`;
    pen.strokeStyle = '#c3cbd5';
    pen.fillRect(1, 1, 18, 18);
    pen.strokeRect(1, 1, 18, 18);
  }

  // Each of these two paints the whole matrix, and returns the frames that mark the enlarged part.
  function namedMap(choose) {
    legend(shapeKey, true);
    labelledMap(map, n, choose)(0, 0);
    return [];
  }

  function overviews(choose) {
    legend(shadeKey, true);
    const pair = add(map, 'div', {className: 'pair'});
    const tint = (i, j) => (kindAt(i, j) === 'u' ? KINDS.u.shade : colour(valueAt(i, j)));
    return [
      overview(pair, 'Where each entry comes from', (i, j) => KINDS[kindAt(i, j)].shade, choose),
      overview(pair, 'The correlations', tint, choose),
    ];
  }

  function withEnlargement(whole) {
    const frames = whole(show);
    const choices = add(map, 'div', {className: 'choices'});
    add(choices, 'span', {textContent: 'A part is enlarged below. Click above to move it, or choose a pair.'});
    const lists = ['Row', 'Column'].map(text => {
      const list = add(add(choices, 'label', {textContent: text}), 'select');
      names.forEach(name => add(list, 'option', {textContent: name}));
      list.addEventListener('change', () => show(...lists.map(each => each.selectedIndex)));
      return list;
    });
    if (frames.length > 0) legend(shapeKey, false);
    const paint = labelledMap(map, WINDOW);
    const change = cell => Math.abs(changeOf[place(...cell)]);
    show(...marked.reduce((best, cell) => (change(cell) > change(best) ? cell : best), marked[0] ?? [0, 0]));

    function show(...cell) {
      const [row, column] = cell.map(at => Math.max(0, Math.min(n - WINDOW, at - WINDOW / 2)));
      const share = count => 100 * count / n + '%';
      lists.forEach((list, k) => (list.selectedIndex = cell[k]));
      for (const frame of frames) {
        Object.assign(frame.style, {top: share(row), left: share(column), width: share(WINDOW), height: share(WINDOW)});
      }
      paint(row, column);
    }
  }

  if (n > NUMBERED) {
    withEnlargement(n > LABELLED ? overviews : namedMap);
  } else if (n > 0) {
    namedMap();
  }
})();
