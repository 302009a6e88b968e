const errors = [];
addEventListener('error', event => errors.push(event.message));
addEventListener('securitypolicyviolation', event => errors.push('Blocked: ' + event.violatedDirective));
window.alert = () => errors.push('A name ran as a script.');

// Every text that is painted on a canvas.
const painted = [];
const fillText = CanvasRenderingContext2D.prototype.fillText;
CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
  painted.push({canvas: this.canvas, text});
  fillText.call(this, text, ...place);
};

function answer(questions) {
  addEventListener('load', () => {
    let answers = [];
    try {
      answers = questions();
    } catch (error) {
      errors.push(error.stack);
    }
    document.body.dataset.answers = [errors.join('\n'), ...answers].map(encodeURIComponent).join();
  });
}

const cells = (k = 0) => document.querySelectorAll('.cells')[k];
const overview = k => document.querySelectorAll('.overview canvas')[k];
const texts = canvas => painted.filter(each => each.canvas === canvas).map(each => each.text).join('|');
const press = name => Array.from(document.querySelectorAll('a, button')).find(each => each.textContent === name).click();

// Sends an event to a point of a canvas, and reads the tooltip.
function point(canvas, across, down, type = 'mousemove') {
  canvas.scrollIntoView();
  const box = canvas.getBoundingClientRect();
  // The constructor would round to whole pixels, which are too coarse for 500 variables.
  const event = new MouseEvent(type);
  Object.defineProperties(event, {
    clientX: {value: box.left + across * box.width},
    clientY: {value: box.top + down * box.height},
  });
  canvas.dispatchEvent(event);
  const tip = document.getElementById('tip');
  return tip.hidden ? 'hidden' : Array.from(tip.children, part => part.textContent.trim()).join('|');
}

function hue(canvas, across, down) {
  const pen = canvas.getContext('2d');
  const [red, , blue, opacity] = pen.getImageData(across * canvas.width, down * canvas.height, 1, 1).data;
  return opacity === 0 ? 'blank' : blue > red + 30 ? 'blue' : red > blue + 30 ? 'orange' : 'grey';
}

// The place of a cell in a map of up to 14 variables, whose cells are 68 units wide and end at its lower right corner.
function small(size, row, column, inset = 0.5) {
  const box = cells().getBoundingClientRect();
  return [cells(), 1 - (size - column - inset) * 68 / box.width, 1 - (size - row - inset) * 68 / box.height];
}
