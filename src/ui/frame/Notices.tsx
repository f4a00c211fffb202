import type { JSX } from 'react';
import { useTasks, type Task } from '../../state/jobs';
import { putAway, topicOf, useNotices, type Notice } from '../../state/notices';
import { Button } from '../controls';
import { LearnPrompt } from '../devices/LearnPrompt';
import { NoticeCard } from './NoticeCard';
import { useExpiry } from './use-expiry';

function ShownNotice({ notice }: { notice: Notice }): JSX.Element {
  return (
    <NoticeCard ref={useExpiry(notice)} notice={notice} role={notice.kind === 'error' ? 'alert' : undefined}>
      <Button variant="quiet" icon="close" label="Dismiss" onClick={() => putAway(notice)} />
    </NoticeCard>
  );
}

function TaskCard({ task }: { task: Task }): JSX.Element {
  return (
    <div className="notice task">
      <div className="notice-text">
        <p className="truncated">{task.label}</p>
        <progress aria-label={task.label} value={task.fraction} />
      </div>
      <Button variant="quiet" onClick={task.cancel}>
        Cancel
      </Button>
    </div>
  );
}

/** Messages and progress bars. The panel makes room for them, so that they cover nothing. */
export function Notices(): JSX.Element {
  const notices = useNotices((state) => state.notices);
  // Edits that pile up are merged into the newest, so one bar for each kind of work says it all.
  const tasks = useTasks((state) => state.tasks).filter(
    (task, index, all) => all.findIndex(({ label }) => label === task.label) === index,
  );
  return (
    <div className="notices">
      {tasks.map((task) => (
        <TaskCard key={task.id} task={task} />
      ))}
      <div role="log" aria-label="Messages">
        <LearnPrompt />
        {notices.map((notice) => (
          <ShownNotice key={topicOf(notice)} notice={notice} />
        ))}
      </div>
    </div>
  );
}
