/** Returns a function that adds up the work that it is told of, and says each time that has reached `slice`, when a pause is due. */
export function pacer(slice: number): (work: number) => boolean {
  let done = 0;
  return (work) => {
    done += work;
    if (done < slice) return false;
    done = 0;
    return true;
  };
}
