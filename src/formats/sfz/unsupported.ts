import type { SfzDocument } from './parse';

/** Opcodes that go unread without changing the sound. */
const HARMLESS = [
  // For a player's panel, and hints about its memory.
  /_label$|^label_|^hint_|^image$|^md5$|^sw_note_offset$|^sw_octave_offset$/,
  // Every control is smoothed here.
  /_smoothcc$|^bend_smooth$/,
  // These are read only where there is a controller, a filter or a depth for them to act on.
  /_curvecc$|^(cutoff|resonance)_oncc$|^fil_(veltrack|keytrack|keycenter|random)$/,
  /^(pitchlfo|amplfo|fillfo|lfo[1-4])_(freq|freq_oncc|delay|fade|wave)$/,
  /^(fil|pitch)eg_(vel2)?(delay|start|attack|hold|decay|sustain|release)(_oncc)?$/,
];

/** What a file asks for that was not played, once all its regions have been read. */
export function unsupportedOpcodes({ written, log }: SfzDocument): string[] {
  const unread = [...written].filter(
    ([family]) => !log.asked.has(family) && !HARMLESS.some((pattern) => pattern.test(family)),
  );
  return [...unread.map(([, spelling]) => spelling), ...log.rejected];
}
