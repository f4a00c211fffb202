import { createSampler } from 'multum';
import { pluck } from '../pluck.js';

const context = new AudioContext();
const sampler = await createSampler(context);
await sampler.load({ A3: pluck(220), A4: pluck(440) });
sampler.connect(context.destination);

/** Two notes start on one key. One slides up a major third, and the other down a fourth. */
function bendApart() {
  const when = context.currentTime + 0.05;
  for (const semitones of [4, -5]) {
    const note = sampler.play('C4', { when, duration: 2 });
    for (let step = 1; step <= 50; step++) note.bend((semitones * step) / 50, when + 0.2 + 0.005 * step);
  }
}

for (const button of document.querySelectorAll('button')) {
  button.disabled = false;
  button.onclick = async () => {
    // A browser lets sound start only after a click.
    await context.resume();
    if (button.value === 'apart') bendApart();
    else sampler.play(button.value, { duration: 1 });
  };
}
