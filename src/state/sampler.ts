// The page's one AudioContext and the sampler in it. The context is replaced when its device, buffer or memory changes.
import { create } from 'zustand';
import type { Controls } from '../instrument/parameters';
import type { Seconds } from '../instrument/units';
import { Host } from '../sampler/host';
import type { SamplerHost, Telemetry } from '../sampler/host-types';
import { fileThreads } from '../sampler/threads';
import { messageOf, notify } from './notices';
import { takingTurns } from './turns';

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
    ? { ...telemetry, voices: [], peaks: [0, 0], q30Clipped: false, limitingDb: 0, load: 0 }
    : telemetry;
  telemetryListeners.forEach((listener) => listener(shown));
}

async function firstHost(context: AudioContext, budgetBytes: number): Promise<SamplerHost> {
  const host = await new Host(context, fileThreads, { budgetBytes, looksAhead: true }).start(true);
  host.onTelemetry(report);
  host.onTrouble((message) => notify({ kind: 'warning', message }));
  return host;
}

async function openOutput(latencyHint: 'interactive' | Seconds, budgetBytes: number): Promise<void> {
  const previous = useSampler.getState().session;
  let context: AudioContext | undefined;
  try {
    context = new AudioContext({ latencyHint });
    await previous?.host.moveTo(context, budgetBytes);
    const host = previous?.host ?? (await firstHost(context, budgetBytes));
    host.output.connect(context.destination);
    host.clickOutput.connect(context.destination);
    useSampler.setState({ session: { context, host }, failure: null });
  } catch (error) {
    void context?.close();
    if (previous) throw error;
    useSampler.setState({ failure: messageOf(error) });
    return;
  }
  // A context whose device has gone may never say that it has closed.
  if (previous && previous.context.state !== 'closed') previous.context.close().catch(() => {});
}

const inTurn = takingTurns();

/** Starts the sampler, or moves it to a new context. */
export const startSampler = (latencyHint: 'interactive' | Seconds, budgetBytes: number): Promise<void> =>
  inTurn(() => openOutput(latencyHint, budgetBytes));

/** For what cannot wait. There is none while the page starts. */
export const currentHost = (): SamplerHost | undefined => useSampler.getState().session?.host;

const started = new Promise<SamplerHost>((resolve) =>
  useSampler.subscribe(({ session }) => session && resolve(session.host)),
);

/** The page has one host for all its life. */
export const getHost = (): Promise<SamplerHost> => started;

/**
 * Calls `attach` with the present context and with each one that replaces it. If `attach` returns a
 * function, that is called as the context is given up, and on unsubscribing.
 */
export function onOutput(attach: (context: AudioContext, output: AudioNode) => unknown): () => void {
  let detach: unknown;
  const follow = (session: Session | null): void => {
    if (typeof detach === 'function') detach();
    detach = session && attach(session.context, session.host.output);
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

/** Reports from the audio thread. They pass no store and render nothing. */
export function onTelemetry(listener: (telemetry: Telemetry) => void): () => void {
  telemetryListeners.add(listener);
  return () => telemetryListeners.delete(listener);
}

/** Sends the engine those controls that differ between two sets of values. */
export function sendChangedControls<Values extends Partial<Controls>>(values: Values, before: Values): void {
  const changes = Object.entries(values).filter(([id, value]) => value !== before[id as keyof Values]);
  if (changes.length > 0 && !isMirroring) currentHost()?.setControls(Object.fromEntries(changes));
}

/** Whether the change that a store is telling of was made by the engine. */
export const isMirrored = (): boolean => isMirroring;

/** Lets the stores catch up with what the engine did by itself, without sending it back. */
export function mirrorEngine(update: () => void): void {
  isMirroring = true;
  try {
    update();
  } finally {
    isMirroring = false;
  }
}
