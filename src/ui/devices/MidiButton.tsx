import { useEffect, useRef, type JSX } from 'react';
import { connectMidi, onMidiActivity, useMidiInput } from '../../state/midi-input';
import { showDialog } from '../../state/view';
import { Button } from '../controls';

const BLINK_MS = 90;

function ActivityLamp({ isConnected }: { isConnected: boolean }): JSX.Element {
  const ref = useRef<HTMLSpanElement>(null);
  useEffect(() => {
    let timer: number | undefined;
    const darken = (): void => {
      timer = undefined;
      ref.current?.removeAttribute('data-lit');
    };
    return onMidiActivity(() => {
      if (timer !== undefined) return;
      ref.current?.setAttribute('data-lit', '');
      timer = window.setTimeout(darken, BLINK_MS);
    });
  }, []);
  return <span ref={ref} className={`lamp ${isConnected ? 'ready' : ''}`} />;
}

/** Asks for MIDI access; once there is some, it names what is heard and opens the MIDI settings. */
export function MidiButton(): JSX.Element {
  const { access, devices, device } = useMidiInput();
  const heard = devices.filter(({ id }) => !device || id === device.id);

  if (access !== 'granted') {
    const state = { unasked: '', asking: 'asking…', denied: 'denied', absent: 'not in this browser' }[access];
    return (
      <Button
        className="midi-button"
        aria-label="Connect MIDI"
        aria-description={state}
        onClick={() => connectMidi()}
      >
        <span className="lamp" />
        <span className="truncated">
          <span className="wide-only">Connect </span>MIDI
        </span>
        {state && <span className="hint wide-only">{state}</span>}
      </Button>
    );
  }
  const none = device ? `${device.name} is unplugged` : 'No MIDI device';
  const text = heard.length > 1 ? `${heard.length} MIDI devices` : (heard.at(0)?.name ?? none);
  return (
    <Button
      className="midi-button"
      label={`MIDI settings: ${text}`}
      aria-haspopup="dialog"
      onClick={() => showDialog('midi')}
    >
      <ActivityLamp isConnected={heard.length > 0} />
      <span className="truncated wide-only">{text}</span>
      <span className="narrow-only">MIDI</span>
    </Button>
  );
}
