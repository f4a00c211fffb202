import type { JSX } from 'react';
import { pressMain } from '../../state/loop/commands';
import { useLoop } from '../../state/loop/store';
import { LOOP_BUTTON_ID, useLoopPhase } from '../../state/time/status';
import { Icon } from '../controls';
import { useLearnable } from '../controls/use-learnable';

/** What a press does next. */
const FACES = {
  empty: { icon: 'record', label: 'Record loop' },
  stopped: { icon: 'play', label: 'Play loop' },
  counting: { icon: 'close', label: 'Cancel' },
  recording: { icon: 'loop', label: 'Finish pass' },
  playing: { icon: 'record', label: 'Overdub' },
  overdubbing: { icon: 'loop', label: 'Finish pass' },
} as const;

export function MainButton(): JSX.Element {
  const phase = useLoopPhase((state) => state.phase);
  const isEmpty = useLoop(({ loop }) => loop.passes.length === 0);
  const learnable = useLearnable({ id: LOOP_BUTTON_ID, label: 'Loop button' });
  const face = phase === 'stopped' && isEmpty ? 'empty' : phase;
  const { icon, label } = FACES[face];
  return (
    <div className="looper-main" {...learnable.props}>
      <button type="button" data-face={face} title={`${label} (N)`} onClick={() => void pressMain()}>
        <Icon name={icon} />
        {label}
      </button>
      {learnable.badge && <span className="learn-badge">{learnable.badge}</span>}
    </div>
  );
}
