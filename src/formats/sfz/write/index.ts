// Writes an instrument as SFZ, in the opcodes of SFZ 1 where they can say it, then of SFZ 2, and then of ARIA.
import { FileError } from '../../../instrument/file-error';
import { MAX_ZONES, type Instrument } from '../../../instrument/instrument';
import { INPUT, type Route } from '../../../instrument/modulation';
import { isSliceLabel } from '../../../instrument/slices/slices';
import { splitByKey, withTuningBaked } from '../../export/by-key';
import { withKnobsBaked } from '../../export/knobs';
import { addEffectLosses, type Losses } from '../../export/losses';
import { exportNameOf, plainText } from '../../export/names';
import type { Writer } from '../../export/targets';
import { formatCount } from '../../limits';
import { globalOpcodes, usualVibratos } from './global';
import { headerText, layOut } from './layout';
import { RegionWriter, type PlacedZone, type Region } from './region';
import { CurveHeaders, put, type Opcodes } from './values';

/** SFZ adds what a key gives, but cannot scale a time or another controller by it. */
const needsEachKey = ({ target, inputs }: Route): boolean =>
  inputs.some(({ source }) => source === INPUT.key) && (inputs.length > 1 || target.endsWith('timeCents'));

function controlOpcodes({ controllers }: Instrument): Opcodes {
  const opcodes: Opcodes = new Map();
  for (const { controller, value, label } of controllers) {
    if (Number.isInteger(value)) put(opcodes, `set_cc${controller}`, value);
    else put(opcodes, `set_hdcc${controller}`, value / 127);
    put(opcodes, `label_cc${controller}`, plainText(label ?? ''), '');
  }
  return opcodes;
}

/** What a DecentSampler preset can have, and SFZ cannot. */
function addPanelLosses({ controllers, zones }: Instrument, losses: Losses): void {
  if (controllers.some(({ setBy }) => setBy?.length)) losses.add('The wheels and keys that move its knobs.');
  if (controllers.some(({ parameters }) => parameters?.length))
    losses.add('What its knobs do to the effects and the glide.');
  if (controllers.some(({ choices }) => choices?.length)) losses.add('Its menus: they are knobs now.');
  if (zones.some(({ sequence }) => sequence.isShuffled && sequence.length > 1))
    losses.add('The shuffling of round robins: they go in order.');
}

/** Only one player has an opcode for the name of a key, so each stands as a comment over its first region. */
function keyComments({ keyLabels, zones }: Instrument, losses: Losses): (region: Region) => string[] {
  const switches = new Set(zones.map(({ keySwitch }) => keySwitch?.last?.[0] ?? keySwitch?.down));
  const labels = keyLabels.filter(({ key }) => !switches.has(key));
  if (!labels.every(isSliceLabel)) losses.add('The names of keys, which are only comments in the file.');
  const unsaid = new Map(labels.map(({ key, label }) => [key, plainText(label)]));
  return ({ zone: { keys } }) => {
    const label = keys[0] === keys[1] && unsaid.get(keys[0]);
    return label && unsaid.delete(keys[0]) ? [`// ${label}`] : [];
  };
}

export const writeSfz: Writer = (original, { samples, losses }) => {
  addEffectLosses(original, losses);
  addPanelLosses(original, losses);
  const usual = usualVibratos(original);
  const parameters = { ...original.parameters, ...Object.fromEntries(usual.map((id) => [id, 0])) };
  const instrument = withKnobsBaked({ ...original, parameters }, losses);
  const placed = instrument.zones.map((edited): PlacedZone => {
    const { zone, path, frames } = samples.place(edited, true);
    return { ...zone, path, frames, sampleRate: Math.round(instrument.samples[zone.sampleId].sampleRate) };
  });
  const zones = withTuningBaked(placed, instrument).flatMap((zone) =>
    zone.routes.some(needsEachKey) ? splitByKey(zone, instrument.curves) : zone,
  );
  if (zones.length === 0)
    throw new FileError(original.name, 'none of its keys sounds, so there is nothing to export');
  if (zones.length > MAX_ZONES)
    losses.add(
      `It takes ${formatCount(zones.length)} regions, and Multum itself opens up to ${formatCount(MAX_ZONES)}.`,
    );

  const headers = new CurveHeaders();
  const writer = new RegionWriter(instrument, { ...instrument, headers, losses });
  const regions = zones.map((zone) => writer.regionOf(zone));
  const global = globalOpcodes(original, usual, regions, losses);
  const body = layOut(regions, global, losses, keyComments(instrument, losses));
  const control = controlOpcodes(instrument);
  return [
    `// ${plainText(exportNameOf(original))}`,
    '// Exported by Multum',
    ...(losses.size > 0 ? ['//', '// Not carried over:'] : []),
    ...[...losses].map((loss) => `// - ${loss}`),
    '',
    ...(control.size > 0 ? [headerText('control', control), ''] : []),
    ...body,
    ...headers.all.flatMap((curve) => ['', headerText('curve', curve)]),
    '',
  ].join('\n');
};
