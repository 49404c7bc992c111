// What a tab keeps through a reload. The page works without it, when storage is full or switched off.

export function recall(name) {
  try {
    return JSON.parse(sessionStorage.getItem(`bim-shearwall.1.${name}`));
  } catch {
    return null;
  }
}

export function remember(name, value) {
  try {
    // Removed first, so that a value too large to keep leaves no older one behind.
    sessionStorage.removeItem(`bim-shearwall.1.${name}`);
    sessionStorage.setItem(`bim-shearwall.1.${name}`, JSON.stringify(value));
  } catch {
    // Nothing is kept.
  }
}
