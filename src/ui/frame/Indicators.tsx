import type { JSX } from 'react';
import { useNotices } from '../../state/notices';
import { showDialog } from '../../state/view';
import { Button } from '../controls';
import { TakeButtons } from '../takes/TakeButtons';
import { Advice } from './Advice';
import { Status } from './Status';

/** Beside the tabs, or above them on a phone. What comes and goes is at the left, where it moves nothing else. */
export function Indicators(): JSX.Element {
  const hasEarlier = useNotices(({ notices, kept }) => kept.some((notice) => !notices.includes(notice)));
  return (
    <>
      <Advice />
      {hasEarlier && (
        <Button
          variant="quiet"
          icon="message"
          label="Earlier messages"
          aria-haspopup="dialog"
          onClick={() => showDialog('messages')}
        />
      )}
      <TakeButtons />
      <Status />
    </>
  );
}
