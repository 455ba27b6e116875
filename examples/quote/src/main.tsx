import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { App } from "./app.js";
import { reopenQuote } from "./storage.js";

const { live, isLost } = reopenQuote();

createRoot(document.body.appendChild(document.createElement("main"))).render(
  <StrictMode>
    <App live={live} isLost={isLost} />
  </StrictMode>,
);
