import type { Page } from '@playwright/test';

/**
 * Gives the page a microphone that is silent until the result is called, which the browser's own fake device
 * cannot be. It then sings each tone for its time, and resolves a little after the last.
 */
export async function plugInSinger(page: Page) {
  const singer = await page.evaluateHandle(() => {
    const context = new AudioContext({ latencyHint: 'playback' });
    const microphone = new MediaStreamAudioDestinationNode(context);
    const voice = new OscillatorNode(context);
    const level = new GainNode(context, { gain: 0 });
    voice.connect(level).connect(microphone);
    voice.start();
    navigator.mediaDevices.getUserMedia = async () => microphone.stream;
    return { context, voice, level };
  });
  return (...tones: { hz: number; seconds: number }[]) =>
    singer.evaluate(async ({ context, voice, level }, tones) => {
      let at = context.currentTime + 0.05;
      level.gain.setValueAtTime(0.1, at);
      for (const { hz, seconds } of tones) {
        voice.frequency.setValueAtTime(hz, at);
        at += seconds;
      }
      level.gain.setValueAtTime(0, at);
      while (context.currentTime < at + 0.15) await new Promise((resolve) => setTimeout(resolve, 20));
    }, tones);
}
