import { Component, type ReactNode } from 'react';
import { messageOf } from '../../state/notices';

interface Props {
  /** What is shown in place of children that failed to load or to render. */
  fallback(message: string): ReactNode;
  children: ReactNode;
}

/** Keeps one part's failure from taking the keyboard and the sound down with it. */
export class ErrorBoundary extends Component<Props, { message: string | null }> {
  override state = { message: null };

  static getDerivedStateFromError(error: unknown): { message: string } {
    return { message: messageOf(error) };
  }

  override render(): ReactNode {
    return this.state.message === null ? this.props.children : this.props.fallback(this.state.message);
  }
}
