import { useId, type JSX, type ReactNode } from 'react';

interface SectionProps {
  title: string;
  /** Small controls or a hint, at the right of the title. */
  actions?: ReactNode;
  className?: string;
  children: ReactNode;
}

/** A titled panel. Its children stack in a column. */
export function Section({ title, actions, className = '', children }: SectionProps): JSX.Element {
  const id = useId();
  return (
    <section className={`section ${className}`} aria-labelledby={id}>
      <header>
        <h2 id={id} className="legend">
          {title}
        </h2>
        {actions && <div className="row">{actions}</div>}
      </header>
      {children}
    </section>
  );
}
