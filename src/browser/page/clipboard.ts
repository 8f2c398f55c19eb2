import { t } from "../locale.ts";

const FEEDBACK_MS = 2000;

/** Copies text, and has the button say how that went. */
export async function copyWithFeedback(
  button: HTMLElement,
  text: string,
  done = t("clipboard.copied"),
): Promise<void> {
  // Stored, because a second press may come while the button still shows its feedback.
  button.dataset.label ??= button.textContent;
  const { label } = button.dataset;
  try {
    await navigator.clipboard.writeText(text);
    button.textContent = done;
  } catch {
    button.textContent = t("clipboard.failed");
  }
  setTimeout(() => {
    button.textContent = label;
  }, FEEDBACK_MS);
}
