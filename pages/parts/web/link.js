// Only the browser knows the whole address: controls write themselves into it there.
export default function ({ parentElement }) {
  if (!parentElement.querySelector(".sector-link")) {
    parentElement.append(Object.assign(document.createElement("div"), { className: "sector-link" }));
    parentElement.lastChild.innerHTML = '<input readonly aria-label="Link"><button>Copy</button>';
  }
  const [box, button] = parentElement.querySelector(".sector-link").children;
  const follow = () => {
    if (box.value === location.href) return;
    box.value = location.href;
    button.textContent = "Copy";
  };
  button.onclick = () => {
    box.select();
    // The clipboard API is missing on a classroom's plain http.
    button.textContent = document.execCommand("copy") ? "Copied" : "Press Ctrl+C";
  };
  follow();
  clearInterval(box.timer);
  box.timer = setInterval(follow, 300);
  return () => clearInterval(box.timer);
}
