import { Component, type ReactNode } from "react";
import { toFailure } from "../../engine/failure.ts";
import { Button } from "../controls/button.tsx";
import { Notice } from "../controls/notice.tsx";

interface Props {
  /** Drawing is tried again when this changes. */
  resetKey?: unknown;
  children: ReactNode;
}

interface State {
  message?: string;
}

/** Keeps a part that cannot be drawn from taking the page with it. */
export class ErrorBoundary extends Component<Props, State> {
  override state: State = {};

  static getDerivedStateFromError(error: unknown): State {
    return { message: toFailure(error).message };
  }

  override componentDidUpdate({ resetKey }: Props): void {
    if (this.state.message && resetKey !== this.props.resetKey)
      this.setState({ message: undefined });
  }

  override render(): ReactNode {
    if (!this.state.message) return this.props.children;
    return (
      <Notice tone="error" actions={<Button onClick={() => location.reload()}>Reload</Button>}>
        This could not be shown: {this.state.message}
      </Notice>
    );
  }
}
