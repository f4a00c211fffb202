import { FileError } from '../../instrument/file-error';
import { withEnvelopeKnobs } from '../../instrument/heard-envelope';
import {
  emptyInstrument,
  type ControllerSetting,
  type Instrument,
  type Patch,
} from '../../instrument/instrument';
import { INPUT, MOD_WHEEL } from '../../instrument/modulation';
import { inputsOf } from '../../instrument/zone';
import { ByteReader } from '../bytes';
import type { FileSet, InputFile, ReadContext } from '../input';
import { checkModulationCount, modulationCountOf } from '../library/limits';
import { listWarning } from '../library/warnings';
import { checkCount, checkFileSize } from '../limits';
import { baseName, listNames, stem } from '../paths';
import { partOf } from '../progress';
import { adviceFor, pathFrom } from '../sfz/paths';
import { conditionsOf } from './conditions';
import { Board } from './controls/board';
import { Parts } from './controls/targets';
import type { Element } from './element';
import { LeftOut } from './left-out';
import { MOST_PRESET_BYTES, Tally } from './limits';
import { withRoundRobins } from './round-robins';
import { fileNameOf, measureResponses, readAudio, samplesIn, type Audio } from './sample-files';
import { Effects, effectsIn } from './sound/effects';
import { Sounds } from './sound/lists';
import { withChoking, type Placed } from './tags';
import { decodePreset } from './text';
import { parsePreset } from './xml';
import { readZone } from './zone';

const SAMPLES_PER_STEP = 128;

function boardOf(root: Element, samples: Element[], tally: Tally): Board {
  const names = [...new Set(samples.flatMap(({ levels }) => levels))].flatMap(({ attributes }) => [
    ...attributes.keys(),
  ]);
  const inRanges = names.map((name) => Number(/(?:lo|hi)cc(\d+)$/.exec(name)?.[1]));
  const modulating = root.all('modulators', 'midicc').map((modulator) => modulator.number('number') ?? NaN);
  return new Board(new Parts(root, tally), new LeftOut(), tally, [...inRanges, ...modulating]);
}

function whyNothingPlays(samples: Element[], { missing, failures }: Audio, siblings: FileSet): string {
  if (missing.length > 0) return `its samples are missing (${listNames(missing)})${adviceFor(siblings)}`;
  if (failures.length > 0) return `none of its samples can be used (${listNames(failures)})`;
  if (samples.length === 0) return 'it has no samples';
  return samples.every(({ name }) => name === 'oscillator')
    ? 'it has no samples, and its kind of synthesis is not supported'
    : 'none of its samples has a file and a key, in a group that can be switched on';
}

function controllersOf(board: Board, { links }: Effects, inputs: Set<number>): ControllerSetting[] {
  return board
    .settingsFor(new Set([...inputs, ...links.map(({ controller }) => controller)]))
    .map((setting) => {
      const own = links.filter(({ controller }) => controller === setting.controller);
      return own.length > 0
        ? { ...setting, parameters: own.map(({ id, values }) => ({ id, values })) }
        : setting;
    });
}

/** Reads a DecentSampler preset. Its samples are looked for in `siblings`, and nowhere else. */
export async function readDecent(
  file: InputFile,
  siblings: FileSet,
  context: ReadContext,
): Promise<{ patch: Patch; warnings: string[] }> {
  const name = baseName(file.path);
  checkFileSize(name, file.blob.size, MOST_PRESET_BYTES);
  const step = (fraction: number): Promise<void> => context.step({ label: `Reading ${name}`, fraction });
  const bytes = await new ByteReader(file, partOf(context, 0, 0)).read(0, file.blob.size);
  const tally = new Tally(name);
  const { root, isCutOff } = parsePreset(
    await decodePreset(bytes, (path) => siblings.find(pathFrom(file, path))),
    tally,
  );
  const samples = samplesIn(root);
  checkCount(name, 'zones', samples.length);
  const board = boardOf(root, samples, tally);

  const playable = [];
  for (const [index, sample] of samples.entries()) {
    if (index % SAMPLES_PER_STEP === 0) await step(0);
    const fileName = fileNameOf(sample, board.leftOut);
    if (fileName)
      playable.push(...conditionsOf(sample, board).map((conditions) => ({ sample, fileName, conditions })));
    checkCount(name, 'zones', playable.length);
  }
  const effects = new Effects(
    board,
    await measureResponses(effectsIn(board), file, siblings, partOf(context, 0, 0)),
  );
  const audio = await readAudio(
    playable.map(({ fileName }) => fileName),
    file,
    siblings,
    context,
  );

  const sounds = new Sounds(board, effects);
  const placed: Placed[] = [];
  let modulationCount = 0;
  for (const [index, { sample, fileName, conditions }] of playable.entries()) {
    if (index % SAMPLES_PER_STEP === 0) await step(1);
    const recording = audio.recordingOf(fileName);
    if (!recording) continue;
    const zone = readZone(
      sample,
      conditions,
      recording,
      sounds.of(sample, recording.sample.sampleRate),
      board,
    );
    checkModulationCount(name, (modulationCount += modulationCountOf(zone)));
    placed.push({ sample, zone });
  }
  if (placed.length === 0) throw new FileError(name, whyNothingPlays(samples, audio, siblings));
  const zones = withChoking(withRoundRobins(placed), board, (count) => checkCount(name, 'zones', count));

  const used = [...audio.byPath.values()];
  const inputs = new Set(zones.flatMap(inputsOf));
  const empty = emptyInstrument(stem(file.path));
  const instrument: Instrument = {
    ...empty,
    zones,
    samples: Object.fromEntries(used.map(({ sampleId, sample }) => [sampleId, sample])),
    curves: sounds.table.curves,
    controllers: controllersOf(board, effects, inputs),
    keyLabels: board.keyLabels,
    parameters: {
      ...empty.parameters,
      ...effects.parameters,
      // A preset that has its own use for the wheel or for pressure gets no vibrato from them as well.
      ...((inputs.has(MOD_WHEEL) || board.boundControllers.includes(MOD_WHEEL)) && { wheelVibratoCents: 0 }),
      ...(inputs.has(INPUT.channelPressure) && { pressureVibratoCents: 0 }),
    },
  };
  const warnings = [
    ...(isCutOff ? [`${name}: it ends early, so some of it may be missing`] : []),
    ...listWarning('Missing samples', audio.missing),
    ...listWarning('Samples that cannot be used', audio.failures),
    ...listWarning('Damaged samples', audio.warnings),
    ...board.leftOut.warningsFor(root, samples),
  ];
  const files = Object.fromEntries(used.map(({ sample, blob }) => [sample.fileId, blob]));
  return { patch: { instrument: withEnvelopeKnobs(instrument), files }, warnings };
}
