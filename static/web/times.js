// Times, in the reader's own zone.

export function showTimes() {
  const style = { dateStyle: "medium", timeStyle: "short" };
  for (const time of document.querySelectorAll("time[datetime*=T]")) {
    time.textContent = new Date(time.dateTime).toLocaleString(document.documentElement.lang, style);
  }
}

showTimes();
document.addEventListener("htmx:afterSwap", showTimes);
