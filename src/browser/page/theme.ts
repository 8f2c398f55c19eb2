export function enableThemeToggle(button: HTMLElement): void {
  const { dataset } = document.documentElement;
  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  const isDark = (): boolean => (dataset.theme ? dataset.theme === "dark" : prefersDark.matches);
  const updateButton = (): void => button.setAttribute("aria-pressed", String(isDark()));

  button.addEventListener("click", () => {
    dataset.theme = isDark() ? "light" : "dark";
    updateButton();
    try {
      localStorage.setItem("fern-theme", dataset.theme);
    } catch {
      // Storage is blocked, so the choice lasts for this page only.
    }
  });
  prefersDark.addEventListener("change", updateButton);
  updateButton();
}
