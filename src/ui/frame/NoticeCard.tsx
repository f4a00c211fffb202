import type { JSX, ReactNode, Ref } from 'react';
import { dismiss, topicOf, type Notice } from '../../state/notices';
import { Button } from '../controls';
import './notices.css';

interface NoticeCardProps {
  notice: Notice;
  ref?: Ref<HTMLDivElement>;
  role?: 'alert';
  /** Shown at its end. */
  children?: ReactNode;
}

export function NoticeCard({ notice, children, ...rest }: NoticeCardProps): JSX.Element {
  const { kind, message, details, action, points } = notice;
  return (
    <div className={`notice ${kind}`} {...rest}>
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
              dismiss(topicOf(notice));
              action.run();
            }}
          >
            {action.label}
          </Button>
        )}
      </div>
      {children}
    </div>
  );
}
