import { messageOf } from '../../contract/request';

export interface Toast {
  readonly text: string;
  readonly tone: 'success' | 'info' | 'warning' | 'error';
  readonly action?: { readonly label: string; readonly run: () => unknown };
}

const MOST_SHOWN = 3;
const SHORT_STAY_MS = 4000;
const LONG_STAY_MS = 15_000;

class Toasts {
  shown: readonly Toast[] = $state.raw([]);

  /** Warnings and errors stay until dismissed. */
  show(text: string, { tone = 'success', action }: Partial<Omit<Toast, 'text'>> = {}): void {
    const toast = { text, tone, action };
    this.shown = [...this.shown.filter((other) => other.text !== text), toast].slice(-MOST_SHOWN);
    if (tone === 'success' || tone === 'info') {
      setTimeout(() => this.dismiss(toast), action ? LONG_STAY_MS : SHORT_STAY_MS);
    }
  }

  showError(error: unknown): void {
    this.show(messageOf(error), { tone: 'error' });
  }

  dismiss(toast: Toast): void {
    this.shown = this.shown.filter((other) => other !== toast);
  }

  /** Takes away any offer to run this action. */
  withdraw(run: () => unknown): void {
    this.shown = this.shown.filter(({ action }) => action?.run !== run);
  }

  clear(): void {
    this.shown = [];
  }
}

export const toasts = new Toasts();
