// Plays a demonstration. Its sound goes to the engine alone: the user's instrument stays in its store,
// so that neither the undo history nor the browser's storage ever sees it go.
import { create } from 'zustand';
import { withProgress } from '../jobs';
import { notify } from '../notices';
import { differOnlyInParameters, usePatch } from '../patch';
import { getHost } from '../sampler';
import { interruptAbx } from './abx';
import { DEMONSTRATIONS, type DemonstrationId } from './demonstrations';
import { setHold } from './hold';
import { borrowListening, returnListening } from './own-listening';
import { startPhrase, stopPhrase, usePhrasePlayer, type PhraseChoice } from './phrase-player';
import { showView } from './view';

interface Showing {
  id: DemonstrationId;
  /** Aborted when it ends or gives way to another. */
  controller: AbortController;
  ownPhrase: PhraseChoice;
}

export const useDemonstrator = create<{ showing: Showing | null }>(() => ({ showing: null }));

export async function demonstrate(id: DemonstrationId): Promise<void> {
  const { title, sound, phrase, octave, listening } = DEMONSTRATIONS[id];
  const previous = useDemonstrator.getState().showing;
  previous?.controller.abort();
  const showing = {
    id,
    controller: new AbortController(),
    ownPhrase: previous?.ownPhrase ?? usePhrasePlayer.getState(),
  };
  useDemonstrator.setState({ showing });
  stopPhrase();
  setHold(false);

  const guest = await withProgress(
    title,
    async (options) => {
      const host = await getHost();
      const patch = await host.run('testSound', sound, options);
      options.signal.throwIfAborted();
      patch.instrument.parameters.volumeDb = usePatch.getState().patch.instrument.parameters.volumeDb;
      await host.setPatch(patch, options);
      return patch.instrument;
    },
    showing.controller,
  );
  if (useDemonstrator.getState().showing !== showing) return;
  if (!guest) return endDemonstration();
  interruptAbx('a demonstration was started');
  borrowListening(listening);
  usePhrasePlayer.setState({ phrase, octave, guest });
  startPhrase();
  showView('live');
}

/** Puts back all but the instrument. Returns whether there was a demonstration. */
function dismantle(cause: string): boolean {
  const { showing } = useDemonstrator.getState();
  if (!showing) return false;
  interruptAbx(cause);
  useDemonstrator.setState({ showing: null });
  showing.controller.abort();
  stopPhrase();
  usePhrasePlayer.setState({ ...showing.ownPhrase, guest: null });
  returnListening();
  return true;
}

async function bringInstrumentBack(): Promise<void> {
  const host = await getHost();
  const { patch } = usePatch.getState();
  const { name } = patch.instrument;
  const isBack = await withProgress(`Preparing ${name}`, (options) =>
    host.setPatch(patch, options).then(() => true),
  );
  if (isBack) return;
  notify({
    kind: 'warning',
    message: `The keys still play the demonstration's sound, not ${name}.`,
    action: { label: 'Bring it back', run: () => void bringInstrumentBack() },
  });
}

/** `cause` is told to a listener whose blind test was of the demonstration. */
export async function endDemonstration(cause = 'its demonstration was ended'): Promise<void> {
  if (dismantle(cause)) await bringInstrumentBack();
}

// The engine is then sent the user's instrument anyway.
usePatch.subscribe(
  ({ patch }, before) =>
    differOnlyInParameters(patch, before.patch) ||
    dismantle('another instrument took the place of its demonstration'),
);
