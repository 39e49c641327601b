// The part of `http` that only rewrites text.

import { libraryError } from "../../../chip/failure";
import { charge, reserveString, t } from "../../../lua";
import { api, type Declaration } from "../../core/declare";

const MAX_URL_TEXT = 64_000;

export function urlEncode(bytes: string): string {
  charge(30 * bytes.length);
  reserveString(3 * bytes.length);
  return bytes.replace(
    /[^\w~.\-()!*]/g,
    (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`,
  );
}

function urlDecode(text: string): string {
  return text.replace(/%(..)/gs, (_, digits: string) => {
    if (!/^[\da-f]{2}$/i.test(digits)) throw libraryError("Invalid '%' value found");
    return String.fromCharCode(parseInt(digits, 16));
  });
}

/** Skips whatever is not a digit of Base64, as the game does. */
function base64Decode(text: string): string {
  charge(4 * text.length);
  reserveString(text.length);
  const digits = text.replace(/[^A-Za-z\d+/]+/g, "");
  return atob(digits.length % 4 === 1 ? digits.slice(0, -1) : digits);
}

function rewriter(name: string, doc: string, rewrite: (text: string) => string): Declaration {
  return api(`http.${name}`, {
    doc,
    params: [t.string("text")],
    returns: "string",
    run(_, text) {
      if (text.length > MAX_URL_TEXT) throw libraryError("String exceeds length limit!");
      charge(10 * text.length);
      reserveString(text.length);
      return rewrite(text);
    },
  });
}

export const httpTextLibrary = [
  api("http.base64Encode", {
    doc: "Writes bytes as Base64, on one line.",
    params: [t.string("data")],
    returns: "string",
    run(_, data) {
      charge(4 * data.length);
      reserveString(4 * Math.ceil(data.length / 3));
      return btoa(data);
    },
  }),
  api("http.base64Decode", {
    doc: "Reads Base64 back into bytes.",
    params: [t.text("text")],
    returns: "string",
    run: (_, text) => base64Decode(text),
  }),
  rewriter("urlEncode", "Escapes text for use inside a URL.", urlEncode),
  rewriter("urlDecode", "Undoes `http.urlEncode`.", urlDecode),
  rewriter("urlDropboxToRaw", "Turns a Dropbox link into one to the file itself.", (url) =>
    url.replaceAll("www.dropbox.com", "dl.dropboxusercontent.com"),
  ),
  rewriter("urlGithubToRaw", "Turns a GitHub link into one to the file itself.", (url) =>
    url
      .replaceAll("https://github.com/", "https://raw.githubusercontent.com/")
      .replace("/blob/", "/")
      .replace("/tree/", "/"),
  ),
  rewriter(
    "urlGoogleDriveToRaw",
    "Turns a Google Drive link into one to the file itself.",
    (url) => {
      const id = /https:\/\/drive\.google\.com\/file\/d\/([^/]+)\/view/.exec(url)?.[1];
      if (id === undefined) throw libraryError("Failed to parse Google Drive link!");
      return `https://drive.google.com/uc?export=download&id=${id}`;
    },
  ),
];
