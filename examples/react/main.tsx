import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { pluck } from '../pluck.js';
import { Keyboard } from './Keyboard';

const context = new AudioContext();
const samples = { A3: pluck(220), A4: pluck(440) };

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <Keyboard context={context} samples={samples} />
  </StrictMode>,
);
