// Saves a file that is too large for a link, and is held deflated in its button.
for (const button of document.querySelectorAll('button[data-deflated]')) {
  let address;
  button.addEventListener('click', async () => {
    button.disabled = true;
    try {
      address ??= URL.createObjectURL(await inflated(button.dataset.deflated));
      Object.assign(document.createElement('a'), {href: address, download: button.value}).click();
    } catch (error) {
      button.after(` This browser cannot unpack the file: ${error.message}`);
    }
    button.disabled = false;
  });
}

function inflated(base64) {
  const stream = new Blob([bytes(base64)]).stream().pipeThrough(new DecompressionStream('deflate'));
  return new Response(stream, {headers: {'Content-Type': 'text/csv'}}).blob();
}
