import java.io.*;
import java.nio.charset.StandardCharsets;
import java.util.*;
import org.antlr.v4.Tool;
import org.antlr.v4.runtime.*;
import org.antlr.v4.tool.*;

/**
 * Scans texts with ANTLR's interpreter, which leaves actions out and takes predicates to hold.
 *
 * A question is a grammar's path, a number of texts, and those texts. The answer is a line that is empty or says why
 * ANTLR refuses the grammar. If it is empty, each text's tokens follow, one a line, and a line that says how it ended.
 */
public class Oracle {
    /** Ends a scan at a fault, after which ANTLR's tokens mean little. */
    static class Stop extends RuntimeException {}

    /** More matches than this at one place are a loop. */
    static final int MAX_EMPTY_MATCHES = 200;

    static final PrintWriter out = new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8));

    public static void main(String[] args) throws IOException {
        DataInputStream in = new DataInputStream(new BufferedInputStream(System.in));
        while (in.read() >= 0) {
            String path = readText(in);
            List<String> texts = new ArrayList<>();
            for (int n = in.readInt(); n > 0; n--) {
                texts.add(readText(in));
            }
            answer(path, texts);
            out.flush();
        }
    }

    static String readText(DataInputStream in) throws IOException {
        return new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8);
    }

    static void answer(String path, List<String> texts) {
        Scanner scanner;
        try {
            scanner = new Scanner(load(path).createLexerInterpreter(CharStreams.fromString("")));
        } catch (RuntimeException | StackOverflowError e) {
            out.print(e.toString().replaceAll("\\s+", " ") + "\n");
            return;
        }
        out.print("\n");
        for (String text : texts) {
            scanner.scan(text);
        }
    }

    static Grammar load(String path) {
        Tool tool = new Tool(new String[] {"-encoding", "UTF-8", "-lib", new File(path).getParent()}) {
            @Override
            public void processNonCombinedGrammar(Grammar g, boolean generate) {
                if (g.isLexer()) { // a parser takes long to analyse, and has no say in the tokens
                    super.processNonCombinedGrammar(g, generate);
                }
            }
        };
        ErrorQueue errors = new ErrorQueue(tool);
        tool.addListener(errors);
        Grammar grammar = tool.loadGrammar(path);
        if (errors.first != null) {
            throw new IllegalArgumentException(errors.first);
        }
        return grammar;
    }

    static class ErrorQueue extends DefaultToolListener {
        String first;

        ErrorQueue(Tool tool) {
            super(tool);
        }

        @Override
        public void error(ANTLRMessage message) {
            if (first == null) {
                first = tool.errMgr.getMessageTemplate(message).render();
            }
        }

        @Override
        public void warning(ANTLRMessage message) {}
    }

    static class Scanner extends LexerInterpreter {
        int lastPlace;
        int matchesThere;

        Scanner(LexerInterpreter model) {
            super("", model.getVocabulary(), Arrays.asList(model.getRuleNames()), Arrays.asList(model.getChannelNames()),
                Arrays.asList(model.getModeNames()), model.getATN(), model.getInputStream());
            setInterpreter(new org.antlr.v4.runtime.atn.LexerATNSimulator(this, atn, _decisionToDFA, _sharedContextCache) {
                @Override
                public int match(CharStream input, int mode) {
                    matchesThere = input.index() == lastPlace ? matchesThere + 1 : 0;
                    lastPlace = input.index();
                    if (matchesThere > MAX_EMPTY_MATCHES) {
                        throw new Stop();
                    }
                    return super.match(input, mode);
                }
            });
        }

        @Override
        public void notifyListeners(LexerNoViableAltException e) {
            throw new Stop();
        }

        void scan(String text) {
            setInputStream(CharStreams.fromString(text));
            lastPlace = -1;
            try {
                Token t = nextToken();
                for (; t.getType() != Token.EOF; t = nextToken()) {
                    String name = getVocabulary().getSymbolicName(t.getType());
                    out.print((name == null ? "T__" + t.getType() : name) + " " + t.getStartIndex() + " "
                        + (t.getStopIndex() + 1) + " " + t.getChannel() + "\n");
                }
                // Text that `more` has kept is lost at the end of the input.
                out.print(t.getStopIndex() < t.getStartIndex() ? "-end 0\n" : "-lost " + t.getStartIndex() + "\n");
            } catch (Stop | EmptyStackException e) {
                boolean isError = e instanceof Stop && matchesThere <= MAX_EMPTY_MATCHES;
                out.print((isError ? "-error " : "-crash ") + _tokenStartCharIndex + "\n");
            }
        }
    }
}
