/** @param {string} id */
export const byId = (id) => document.getElementById(id);

/**
 * Children that are strings become text, never markup.
 * @param {string} tag @param {object} properties @param {...(Node | string)} children
 */
export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}
