import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';

export const overHttp = ({ origin }) => new StreamableHTTPClientTransport(new URL(`${origin}/mcp`));

/** The SDK's own client. `call` gives the text of a tool's answer, and throws it if it is an error. */
export async function connect(transport, options = {}) {
  const client = new Client({ name: 'test', version: '1' }, options);
  await client.connect(transport);
  const call = async (name, input = {}) => {
    const { isError, content } = await client.callTool({ name, arguments: input });
    if (isError) throw new Error(content[0].text);
    return content[0].text;
  };
  return { client, call };
}
