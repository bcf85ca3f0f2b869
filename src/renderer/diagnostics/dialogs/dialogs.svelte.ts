import type { EditRequest } from '../../../contract/triage';

export type Inquiry = 'since' | 'hidden' | 'coverage';

/** What lies over the Diagnostics view. A preview can lie over the list of hidden diagnostics. */
class Dialogs {
  inquiry: Inquiry | null = $state(null);
  edit: EditRequest | null = $state.raw(null);
  /** In the detail's source pane. */
  shadesUnknown = $state(false);

  show(inquiry: Inquiry | null): void {
    this.inquiry = inquiry;
  }

  preview(edit: EditRequest | null): void {
    this.edit = edit;
  }
}

export const dialogs = new Dialogs();
