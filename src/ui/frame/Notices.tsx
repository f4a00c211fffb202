import type { JSX } from 'react';
import { useTasks, type Task } from '../../state/jobs';
import { dismiss, topicOf, useNotices, type Notice } from '../../state/notices';
import { Button } from '../controls';
import { LearnPrompt } from '../devices/LearnPrompt';
import './notices.css';

function NoticeCard({ notice }: { notice: Notice }): JSX.Element {
  const { kind, message, details, action, points } = notice;
  const close = (): void => dismiss(topicOf(notice));
  return (
    <div className={`notice ${kind}`} role={kind === 'error' ? 'alert' : undefined}>
      <span className="lamp" data-lit />
      <div className="notice-text">
        <p>{message}</p>
        {details && details.length > 0 && (
          <details>
            <summary>Details</summary>
            <ul tabIndex={0} aria-label="Details">
              {details.map((line, index) => (
                <li key={index}>{line}</li>
              ))}
            </ul>
          </details>
        )}
        {points?.map(({ text, actions }, index) => (
          <div key={index} className="row">
            <p>{text}</p>
            {actions.map(({ label, run }, index) => (
              <Button key={index} onClick={run}>
                {label}
              </Button>
            ))}
          </div>
        ))}
        {action && (
          <Button
            onClick={() => {
              close();
              action.run();
            }}
          >
            {action.label}
          </Button>
        )}
      </div>
      <Button variant="quiet" icon="close" label="Dismiss" onClick={close} />
    </div>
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

/** Messages and progress bars. They float over the panel, so nothing moves under the hands. */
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
          <NoticeCard key={topicOf(notice)} notice={notice} />
        ))}
      </div>
    </div>
  );
}
