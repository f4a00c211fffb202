import type { JSX } from 'react';
import { useNotices } from '../../state/notices';
import { closeDialog } from '../../state/view';
import { Dialog } from '../controls';
import './dialogs.css';
import { NoticeCard } from './NoticeCard';

export default function MessagesDialog(): JSX.Element {
  const kept = useNotices((state) => state.kept);
  return (
    <Dialog title="Earlier messages" onClose={closeDialog}>
      <div className="kept-notices" role="group" aria-label="Newest first" tabIndex={0}>
        {kept.map((notice, index) => (
          <NoticeCard key={index} notice={notice} />
        ))}
        {kept.length === 0 && <p className="hint">There are no more.</p>}
      </div>
    </Dialog>
  );
}
