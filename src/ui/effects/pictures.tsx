// What each effect does to one short sound. Time runs to the right; the left speaker is above the line, the right below.
import type { JSX, ReactNode } from 'react';
import type { InstrumentParameters } from '../../instrument/parameters';
import type { Seconds } from '../../instrument/units';

const [WIDTH, HALF_HEIGHT, MARGIN] = [100, 40, 4];
const POINTS = 200;

interface PictureProps {
  amount: number;
  seconds: Seconds;
  children: ReactNode;
}

function Picture({ amount, seconds, children }: PictureProps): JSX.Element {
  return (
    <div className={`effect-picture display ${amount === 0 ? 'is-idle' : ''}`} aria-hidden="true">
      <svg viewBox={`${-MARGIN} -50 ${WIDTH + 2 * MARGIN} 100`} preserveAspectRatio="none">
        <path className="effect-axis" d={`M0 0H${WIDTH}`} />
        {children}
      </svg>
      <span className="hint">{seconds} s</span>
    </div>
  );
}

const Dry = (): JSX.Element => <path className="effect-dry" d={`M0 ${-HALF_HEIGHT}V${HALF_HEIGHT}`} />;

/** Heights follow loudness more than amplitude. An effect that is off shows what it would do. */
const heightOf = (amount: number, share = 1): number => HALF_HEIGHT * Math.sqrt((amount || 0.3) * share);
const spanFor = (seconds: Seconds): Seconds => [1, 2, 4, 8, 16].find((span) => span >= seconds) ?? 32;

function curve(heightAt: (share: number) => number): string {
  return Array.from({ length: POINTS + 1 }, (_, i) => `${(WIDTH * i) / POINTS} ${heightAt(i / POINTS)}`).join(
    'L',
  );
}

export function ReverbPicture(parameters: InstrumentParameters): JSX.Element {
  const { reverbAmount, reverbSeconds, reverbDamping, reverbPreDelaySeconds } = parameters;
  const span = spanFor(reverbSeconds);
  const tail = (decaySeconds: Seconds): string => {
    const side = (sign: number): string =>
      curve((share) => {
        const seconds = share * span - reverbPreDelaySeconds;
        return seconds <= 0 ? 0 : sign * heightOf(reverbAmount, 1000 ** (-seconds / decaySeconds));
      });
    return `M${side(-1)}V0ZM${side(1)}V0Z`;
  };
  return (
    <Picture amount={reverbAmount} seconds={span}>
      <path className="effect-fill" d={tail(reverbSeconds)} />
      <path className="effect-fill" d={tail(reverbSeconds / (1 + 3 * reverbDamping ** 2))} />
      <Dry />
    </Picture>
  );
}

export function DelayPicture(parameters: InstrumentParameters): JSX.Element {
  const { delayAmount, delaySeconds, delayFeedback, delayPingPong } = parameters;
  const span = spanFor(5 * delaySeconds);
  const echoes = Array.from({ length: Math.floor(span / delaySeconds) }, (_, index) => {
    const height = heightOf(delayAmount, delayFeedback ** index);
    const [left, right] = [0, 1].map((side) => (delayPingPong && index % 2 !== side ? 0 : height));
    return `M${(WIDTH * (index + 1) * delaySeconds) / span} ${-left}V${right}`;
  });
  return (
    <Picture amount={delayAmount} seconds={span}>
      <path className="effect-line" d={echoes.join('')} />
      <Dry />
    </Picture>
  );
}

/** Here the height is the pitch of the two sides' copies. */
export function ChorusPicture({
  chorusAmount,
  chorusRateHz,
  chorusDepth,
}: InstrumentParameters): JSX.Element {
  const span = chorusRateHz > 2 ? 1 : 4;
  const pitch = (sign: number): string =>
    curve((share) => sign * HALF_HEIGHT * chorusDepth * Math.sin(2 * Math.PI * chorusRateHz * span * share));
  return (
    <Picture amount={chorusAmount} seconds={span}>
      <path className="effect-line" d={`M${pitch(-1)}M${pitch(1)}`} />
      <path className="effect-dry" d={`M0 0H${WIDTH}`} />
    </Picture>
  );
}
