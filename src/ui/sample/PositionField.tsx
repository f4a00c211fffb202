import type { JSX } from 'react';
import { readTypedNumber } from '../../instrument/typed-number';
import type { Frames, Hertz, Range } from '../../instrument/units';
import { NumberField } from '../controls/NumberField';
import { formatTime } from '../waveform/describe';

interface PositionFieldProps {
  label: string;
  frame: Frames;
  range: Range;
  sampleRate: Hertz;
  onChange(frame: Frames): void;
}

/** A frame, with its time beside it. A time may be typed too, as "1.5 s" or "250 ms". */
export function PositionField({
  frame,
  range: [min, max],
  sampleRate,
  ...field
}: PositionFieldProps): JSX.Element {
  function parse(text: string): ReturnType<typeof readTypedNumber> {
    const frames = readTypedNumber(text, { unit: 'frames', min, max, isWhole: true });
    if (typeof frames === 'number' || frames.fault !== 'wrong unit') return frames;
    const seconds = readTypedNumber(text, { unit: 's', min: min / sampleRate, max: max / sampleRate });
    return typeof seconds === 'number' ? Math.round(seconds * sampleRate) : seconds;
  }
  return (
    <NumberField
      {...field}
      {...{ min, max, parse }}
      value={frame}
      suffix={formatTime(frame / sampleRate, 0.001)}
    />
  );
}
