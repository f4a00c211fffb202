// What goes on after a large instrument has begun to play: its preparation, and files that are absent or fail.
import { DEFAULT_SOUND } from '../instrument/factory-sounds';
import { absentFileIds } from '../instrument/patch-files';
import type { JobOptions } from '../instrument/progress';
import type { FileTrouble } from '../sampler/host-types';
import { loadFactorySound } from './factory';
import { withProgress } from './jobs';
import { mappedKeys } from './keys';
import { notify, topicOf, useNotices } from './notices';
import { loadPatch } from './open';
import { usePatch, type Work } from './patch';
import { untilPrepared, useReadiness } from './readiness';
import { getHost } from './sampler';
import { origins } from './storage/origins';

const TROUBLE_TOPIC = 'files that failed';

/** It ends early if another instrument takes the place of this one. */
async function followPreparation(
  { patch, workId }: Work,
  { onProgress, signal }: Required<JobOptions>,
): Promise<void> {
  const keyCount = mappedKeys(patch.instrument).filter(Boolean).length;
  const show = (): void => {
    const { fraction, waitingKeys } = useReadiness.getState();
    const ready = `${Math.max(0, keyCount - waitingKeys.length)} of ${keyCount} keys ready`;
    onProgress({ label: `${ready}: ${patch.instrument.name}`, fraction });
  };
  show();
  const stops = [useReadiness.subscribe(show)];
  await new Promise((resolve) => {
    void untilPrepared().then(resolve);
    signal.addEventListener('abort', resolve);
    stops.push(usePatch.subscribe((work) => work.workId !== workId && resolve(null)));
  });
  for (const stop of stops) stop();
}

/** Cancelling it goes back to the instrument before, as cancelling any other load does. */
async function showPreparation(work: Work, before: Work): Promise<void> {
  const controller = new AbortController();
  await withProgress(
    `Preparing ${work.patch.instrument.name}`,
    (options) => followPreparation(work, options),
    controller,
  );
  if (!controller.signal.aborted) return;
  if (before.workId === '') await loadFactorySound(DEFAULT_SOUND);
  else await loadPatch(`Preparing ${before.patch.instrument.name}`, async () => before);
}

/** A drive that is unplugged takes hundreds of files with it, so they share one notice. */
function showTrouble({ message }: FileTrouble): void {
  const shown = useNotices.getState().notices.find((notice) => topicOf(notice) === TROUBLE_TOPIC);
  const details = shown ? [...(shown.details ?? [shown.message]), message] : undefined;
  const summary =
    details && `${details.length} files are damaged or cannot be read. The other notes play on.`;
  notify({ kind: 'warning', topic: TROUBLE_TOPIC, message: summary ?? message, details });
}

export function watchLargeInstruments(): void {
  void getHost().then((host) => host.onFileTrouble(showTrouble));
  usePatch.subscribe((work, before) => {
    if (work.workId === before.workId) return;
    if (useReadiness.getState().fraction < 1) void showPreparation(work, before);
    if ([work, before].some(({ patch }) => absentFileIds(patch).some((id) => origins.has(id))))
      void import('./storage/absent-files').then(({ askForAbsentFiles }) => askForAbsentFiles());
  });
}
