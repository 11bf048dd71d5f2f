// Draws the page from its data, and says so if it cannot.

{
  const main = document.querySelector("main");
  draw(main, PAGE)
    .catch((error) => {
      callout(main, "warning", "The rest of this report could not be drawn", [
        `${error}`,
        "It needs a browser from 2023 or later.",
      ]);
      console.error(error);
    })
    .finally(() => main.setAttribute("aria-busy", "false"));
}
