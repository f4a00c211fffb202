import { FileError } from '../../instrument/file-error';
import { withEnvelopeKnobs } from '../../instrument/heard-envelope';
import { emptyInstrument, type Instrument, type Patch } from '../../instrument/instrument';
import { isStruck, type Zone } from '../../instrument/zone';
import type { FileSet, InputFile, ReadContext } from '../input';
import { checkModulationCount, modulationCountOf } from '../library/limits';
import { listWarning } from '../library/warnings';
import { baseName, stem } from '../paths';
import { partOf } from '../progress';
import { readConditions, type Conditions } from './conditions';
import { Controls } from './controls';
import { defaultKeySwitch, readKeyLabels } from './keys';
import { ListReader } from './lists';
import { parseSfz, type Region, type SfzDocument } from './parse';
import { adviceFor, describeMissing } from './paths';
import { readRecordings } from './recordings';
import { isMono, Pools } from './rules';
import { findSampleFiles, sampleNameOf } from './sample-files';
import { unsupportedOpcodes } from './unsupported';
import { readZone } from './zone';

const REGIONS_PER_STEP = 256;

interface PlayableRegion {
  region: Region;
  conditions: Conditions;
  sampleName: string;
}

function playableRegions({ regions }: SfzDocument, controls: Controls): PlayableRegion[] {
  return regions.flatMap((region) => {
    const sampleName = sampleNameOf(region);
    const conditions = readConditions(region, controls);
    return sampleName && conditions ? [{ region, conditions, sampleName }] : [];
  });
}

function whyNothingPlays(
  document: SfzDocument,
  missing: string[],
  failures: string[],
  advice: string,
): string {
  const example = (names: string[]): string =>
    names[0] + (names.length > 1 ? ` and ${names.length - 1} more` : '');
  if (missing.length > 0) return `its samples are missing (${example(missing)})${advice}`;
  if (failures.length > 0) return `none of its samples can be used (${example(failures)})`;
  const includes = [...document.missingIncludes];
  if (includes.length > 0) return `the files that it includes are missing (${example(includes)})${advice}`;
  return document.regions.length > 0
    ? 'none of its regions has both a sample and a key'
    : 'it has no regions';
}

/** Reads an SFZ instrument. Its samples and includes are looked for in `siblings`, and nowhere else. */
export async function readSfz(
  file: InputFile,
  siblings: FileSet,
  context: ReadContext,
): Promise<{ patch: Patch; warnings: string[] }> {
  const name = baseName(file.path);
  const step = (fraction: number): Promise<void> => context.step({ label: `Reading ${name}`, fraction });
  const document = await parseSfz(file, siblings, context);
  const controls = new Controls(document);
  const regions = playableRegions(document, controls);
  const sampleNames = new Set(regions.map(({ sampleName }) => sampleName));
  // On a server, finding a file fetches its header.
  const findingShare = siblings.whyMissing ? 0.8 : 0;
  const sampleFiles = await findSampleFiles(sampleNames, file, siblings, partOf(context, 0, findingShare));
  const missing = [...sampleNames]
    .filter((sampleName) => !sampleFiles.has(sampleName))
    .map((sampleName) => describeMissing(sampleName, file, siblings));
  const recordings = await readRecordings(name, [...sampleFiles.values()], partOf(context, findingShare, 1));

  const shared = { controls, pools: new Pools(document.regions), lists: new ListReader(controls) };
  // A library of nothing but release noises has no note for them to need.
  const hasNotes = regions.some(({ conditions }) => isStruck(conditions));
  const zones: Zone[] = [];
  let modulationCount = 0;
  for (const [index, { region, conditions, sampleName }] of regions.entries()) {
    if (index % REGIONS_PER_STEP === 0) await step(1);
    const recording = recordings.byPath.get(sampleFiles.get(sampleName)?.path ?? '');
    if (!recording) continue;
    const zone = readZone(region, conditions, recording, shared);
    checkModulationCount(name, (modulationCount += modulationCountOf(zone)));
    zones.push(hasNotes ? zone : { ...zone, needsNote: false });
  }
  if (zones.length === 0)
    throw new FileError(name, whyNothingPlays(document, missing, recordings.failures, adviceFor(siblings)));

  const used = [...recordings.byPath.values()];
  const empty = emptyInstrument(stem(file.path));
  const mono = isMono(document.regions, zones);
  const instrument: Instrument = {
    ...empty,
    zones: mono ? zones.map((zone) => ({ ...zone, voiceLimits: [] })) : zones,
    samples: Object.fromEntries(used.map(({ sampleId, sample }) => [sampleId, sample])),
    curves: controls.table.curves,
    controllers: controls.settings,
    defaultKeySwitch: defaultKeySwitch(document.regions, zones),
    keyLabels: readKeyLabels(document),
    parameters: { ...empty.parameters, ...controls.vibratoKnobs, voiceMode: mono ? 'mono' : 'poly' },
  };
  const warnings = [
    ...listWarning('Missing samples', missing),
    ...listWarning('Missing includes', document.missingIncludes),
    ...listWarning('Samples that cannot be used', recordings.failures),
    ...listWarning('Damaged samples', recordings.warnings),
    ...listWarning('Unsupported opcodes', unsupportedOpcodes(document)),
    ...listWarning('Unsupported controllers', [...controls.unknown].map(String)),
  ];
  const files = Object.fromEntries(used.map(({ sample, blob }) => [sample.fileId, blob]));
  return { patch: { instrument: withEnvelopeKnobs(instrument), files }, warnings };
}
