// 3Dmol travels in an element of its own. That one never changes, so Streamlit sends it to each
// browser once, and it needs no route on the server.
export default function ({ data }) {
  if (window.$3Dmol) return;
  const textContent = new TextDecoder().decode(data);
  document.head.append(Object.assign(document.createElement("script"), { textContent }));
  window.dispatchEvent(new Event("sector-viewer-ready"));
}
