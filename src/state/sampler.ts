// The page's one AudioContext and the sampler in it. Both are replaced when the buffer size or the memory changes.
import { create } from 'zustand';
import type { Controls } from '../instrument/parameters';
import type { Seconds } from '../instrument/units';
import { createHost } from '../sampler/host';
import type { SamplerHost, Telemetry } from '../sampler/host-types';
import { fileThreads } from '../sampler/threads';
import { messageOf, notify } from './notices';

export type { SamplerHost, Telemetry, VoiceStatus } from '../sampler/host-types';

export interface Session {
  context: AudioContext;
  host: SamplerHost;
}

interface SamplerState {
  session: Session | null;
  /** Why the sampler could not be started. */
  failure: string | null;
}

export const useSampler = create<SamplerState>(() => ({ session: null, failure: null }));

const telemetryListeners = new Set<(telemetry: Telemetry) => void>();
let isMirroring = false;
let isConcealed = false;

/** In a blind test, displays are told what the song is doing and nothing of the sound. */
export function concealTelemetry(isOn: boolean): void {
  isConcealed = isOn;
}

function report(telemetry: Telemetry): void {
  const shown: Telemetry = isConcealed
    ? { ...telemetry, voices: [], peaks: [0, 0], q30Clipped: false, limiting: false, load: 0 }
    : telemetry;
  telemetryListeners.forEach((listener) => listener(shown));
}

/** Starts the sampler, or moves to a new context. The old one plays until the new one is ready. */
export async function startSampler(latencyHint: 'interactive' | Seconds, budgetBytes: number): Promise<void> {
  const previous = useSampler.getState().session;
  let context: AudioContext | undefined;
  try {
    context = new AudioContext({ latencyHint });
    const host = await createHost(context, fileThreads, budgetBytes);
    host.output.connect(context.destination);
    host.onTelemetry(report);
    host.onTrouble((message) => notify({ kind: 'warning', message }));
    useSampler.setState({ session: { context, host }, failure: null });
  } catch (error) {
    void context?.close();
    if (previous) throw error;
    useSampler.setState({ failure: messageOf(error) });
    return;
  }
  previous?.host.dispose();
  if (previous && previous.context.state !== 'closed') await previous.context.close();
}

/** The host as it is now, for what cannot wait. */
export const currentHost = (): SamplerHost | undefined => useSampler.getState().session?.host;

/** Waits for the first host. Do not keep the result: use `onHost` for anything that lasts. */
export function getHost(): Promise<SamplerHost> {
  const host = currentHost();
  if (host) return Promise.resolve(host);
  return new Promise((resolve) => {
    const stop = onHost((first) => {
      stop();
      resolve(first);
    });
  });
}

/**
 * Calls `attach` with the present host and with each one that replaces it. If `attach` returns a
 * function, that is called before the host is disposed of, and on unsubscribing.
 */
export function onHost(attach: (host: SamplerHost, context: AudioContext) => unknown): () => void {
  let detach: unknown;
  const follow = (session: Session | null): void => {
    if (typeof detach === 'function') detach();
    detach = session && attach(session.host, session.context);
  };
  follow(useSampler.getState().session);
  const unsubscribe = useSampler.subscribe(({ session }, before) => {
    if (session !== before.session) follow(session);
  });
  return () => {
    unsubscribe();
    follow(null);
  };
}

/** Reports from the audio thread, whichever host is playing. They pass no store and render nothing. */
export function onTelemetry(listener: (telemetry: Telemetry) => void): () => void {
  telemetryListeners.add(listener);
  return () => telemetryListeners.delete(listener);
}

/** Sends the engine those controls that differ between two sets of values. */
export function sendChangedControls<Values extends Partial<Controls>>(values: Values, before: Values): void {
  const changes = Object.entries(values).filter(([id, value]) => value !== before[id as keyof Values]);
  if (changes.length > 0 && !isMirroring) currentHost()?.setControls(Object.fromEntries(changes));
}

/** Lets the stores catch up with what the engine did by itself, without sending it back. */
export function mirrorEngine(update: () => void): void {
  isMirroring = true;
  try {
    update();
  } finally {
    isMirroring = false;
  }
}
