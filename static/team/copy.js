// The Copy button beside a link or a token.

const secret = document.getElementById("secret");
const button = document.getElementById("copy");

secret?.addEventListener("focus", () => secret.select());

button?.addEventListener("click", async () => {
  secret.select();
  try {
    await navigator.clipboard.writeText(secret.value);
  } catch {
    // Plain HTTP on a local network has no clipboard API.
    if (!document.execCommand("copy")) return;
  }
  button.textContent = button.dataset.copied;
});
