interface Policy {
  createHTML(html: string): string;
  createScriptURL(url: string): string;
}

function createPolicy(): Policy | undefined {
  const {trustedTypes} = globalThis as {trustedTypes?: {createPolicy(name: string, rules: Policy): Policy}};
  try {
    return trustedTypes?.createPolicy('mind-map', {createHTML: (html) => html, createScriptURL: (url) => url});
  } catch {
    // The page doesn't allow the name, or a copy of this script has taken it.
    return undefined;
  }
}

/** Vouches only for constants of our own: the templates that Lit parses, and the addresses of the workers. */
export const policy = createPolicy();
