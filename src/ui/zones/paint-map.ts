import type { Instrument } from '../../instrument/instrument';
import { noteName } from '../../instrument/note-name';
import { isHit } from '../../instrument/pads/kit';
import type { MidiNote } from '../../instrument/units';
import type { Zone } from '../../instrument/zone';
import { inRange } from '../../instrument/zone-lookup';
import { themeColor, type Surface } from '../controls';
import { canvasFont } from '../waveform/canvas-font';
import { boxOf, KEY_COUNT, type Area, type Box } from './map-geometry';

const BLACK_KEYS = new Set([1, 3, 6, 8, 10]);
const LABEL_HEIGHT = 15;
const NARROWEST_LABEL = 26;
const NARROWEST_WORD = 60;

const isBlack = (key: MidiNote): boolean => BLACK_KEYS.has(key % 12);

/** Zones with the very same ranges are drawn once, which keeps round robins legible and large maps quick. */
function stacksOf(zones: Zone[]): Zone[][] {
  const stacks = new Map<number, Zone[]>();
  for (const zone of zones) {
    const id = [...zone.keys, ...zone.velocities].reduce((sum, end) => sum * 256 + end);
    const stack = stacks.get(id);
    if (stack) stack.push(zone);
    else stacks.set(id, [zone]);
  }
  return [...stacks.values()];
}

function paintLabel({ context }: Surface, box: Box, text: string, isDrum: boolean): void {
  const isUpright = box.width < NARROWEST_LABEL || (box.width < NARROWEST_WORD && box.height > box.width);
  const [room, across] = isUpright ? [box.height, box.width] : [box.width, box.height];
  if (room < NARROWEST_LABEL || across < LABEL_HEIGHT) return;
  const fitting = Math.floor((text.length * (room - 10)) / context.measureText(text).width);
  // The names of notes differ at their ends, and those of drums at their starts.
  const cut = isDrum
    ? `${text.slice(0, Math.max(0, fitting - 1))}…`
    : `…${text.slice(text.length - fitting + 2)}`;
  const shown = fitting >= text.length ? text : cut;
  if (shown.length < Math.min(3, text.length)) return;
  context.save();
  if (isUpright) context.translate(box.x + box.width / 2, box.y + 6);
  else context.translate(box.x + 5, box.y + Math.min(12, box.height / 2));
  if (isUpright) context.rotate(Math.PI / 2);
  context.fillText(shown, 0, 0);
  context.restore();
}

export function paintGrid(surface: Surface): void {
  const { context, width, height } = surface;
  const keyWidth = width / KEY_COUNT;
  context.fillStyle = themeColor(surface, '--case');
  for (let key = 0; key < KEY_COUNT; key++)
    if (!isBlack(key)) context.fillRect(key * keyWidth, 0, keyWidth, height);
  context.fillStyle = themeColor(surface, '--well');
  // Two pairs of white keys in each octave have no black one between them.
  for (let key = 1; key < KEY_COUNT; key++)
    if (!isBlack(key) && !isBlack(key - 1)) context.fillRect(Math.round(key * keyWidth), 0, 1, height);
}

export function paintZones(
  surface: Surface,
  zones: Zone[],
  samples: Instrument['samples'],
  areSelected: boolean,
): void {
  const { context } = surface;
  const stacks = stacksOf(zones).map((stack) => ({ stack, box: boxOf(stack[0], surface) }));
  context.fillStyle = context.strokeStyle = themeColor(surface, areSelected ? '--heard' : '--text-soft');
  context.lineWidth = 1;
  for (const { box } of stacks) {
    const [left, top, right, bottom] = [box.x, box.y, box.x + box.width, box.y + box.height].map(Math.round);
    const inner = [
      left + 0.5,
      top + 0.5,
      Math.max(0, right - left - 2),
      Math.max(0, bottom - top - 2),
    ] as const;
    context.globalAlpha = areSelected ? 0.25 : 0.14;
    context.fillRect(...inner);
    context.globalAlpha = areSelected ? 1 : 0.45;
    context.strokeRect(...inner);
  }
  context.globalAlpha = 1;
  context.font = canvasFont(surface);
  context.textBaseline = 'middle';
  context.fillStyle = themeColor(surface, areSelected ? '--text' : '--text-soft');
  // Zones that begin in one corner would write their names over each other.
  const corners = new Map(stacks.map((placed) => [`${placed.box.x},${placed.box.y}`, placed]));
  for (const { stack, box } of corners.values()) {
    const name = samples[stack[0].sampleId].name.replace(/\.\w{3,4}$/, '');
    paintLabel(surface, box, stack.length > 1 ? `${name} ×${stack.length}` : name, isHit(stack[0]));
  }
}

export function paintAreas(surface: Surface, areas: Area[], alpha: number): void {
  const { context } = surface;
  context.fillStyle = themeColor(surface, '--text');
  context.globalAlpha = alpha;
  for (const { x, y, width, height } of areas.map((area) => boxOf(area, surface)))
    context.fillRect(x, y, width, height);
  context.globalAlpha = 1;
}

/** The keyboard under the map, with the current zone's keys lit, and its root and switch marked. */
export function paintKeys(surface: Surface, zone: Zone | undefined): void {
  const { context, width, height } = surface;
  const keyWidth = width / KEY_COUNT;
  const keyHeight = height - LABEL_HEIGHT;
  const marks = (key: MidiNote): string | null => {
    if (zone && key === Math.round(zone.root)) return themeColor(surface, '--heard');
    return zone?.keySwitch?.last && inRange(key, zone.keySwitch.last)
      ? themeColor(surface, '--warning')
      : null;
  };
  const [white, black, faint] = (['--key-white', '--key-black', '--text-faint'] as const).map((name) =>
    themeColor(surface, name),
  );
  context.font = canvasFont(surface);
  context.textBaseline = 'bottom';
  context.fillStyle = themeColor(surface, '--line-strong');
  context.fillRect(0, 0, width, keyHeight + 1);
  for (let key = 0; key < KEY_COUNT; key++) {
    if (isBlack(key)) continue;
    // A white key reaches under half of each black neighbour.
    const left = key - (isBlack(key - 1) ? 0.5 : 0);
    const right = key + (isBlack(key + 1) ? 1.5 : 1);
    context.fillStyle = marks(key) ?? white;
    context.globalAlpha = marks(key) || (zone && inRange(key, zone.keys)) ? 1 : 0.35;
    context.fillRect(left * keyWidth + 0.5, 1, (right - left) * keyWidth - 1, keyHeight - 1);
  }
  context.globalAlpha = 1;
  for (let key = 0; key < KEY_COUNT; key++) {
    context.fillStyle = isBlack(key) ? (marks(key) ?? black) : faint;
    if (isBlack(key)) context.fillRect(key * keyWidth, 1, keyWidth, 0.6 * keyHeight);
    else if (key % 12 === 0) context.fillText(noteName(key), key * keyWidth + 1, height - 1);
  }
}
