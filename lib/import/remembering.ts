/** The same few roles and dates fill most of a large file, so each text is worked out once, a failure included. */
export function remembering<Value>(read: (text: string) => Value): (text: string) => Value {
  const answers = new Map<string, () => Value>();
  return (text) => {
    let answer = answers.get(text);
    if (!answer) {
      try {
        const value = read(text);
        answer = () => value;
      } catch (error) {
        answer = () => {
          throw error;
        };
      }
      answers.set(text, answer);
    }
    return answer();
  };
}
