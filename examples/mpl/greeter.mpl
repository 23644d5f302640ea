-- `grips run` gives the inputs of `run` a console and a timer. Type your name within three seconds, or after.

coprotocol S => Console =
    ConsolePut :: S => Get([Char] | S)
    ConsoleGet :: S => Put([Char] | S)
    ConsoleClose :: S => TopBot

coprotocol S => Timer =
    Timer :: S => Get(Int | S (*) Put(() | TopBot))
    TimerClose :: S => TopBot

proc greet =
    remark | console => -> on console do
        get name
        hput ConsolePut
        put remark ++ name ++ "!"
        hput ConsoleClose
        halt

proc run =
    | console, timer => -> do
        on console do
            hput ConsolePut
            put "Who is there?"
            hput ConsoleGet
        on timer do
            hput Timer
            put 3000000
            split into timer, bell
        hput TimerClose on timer
        close timer
        race
            console -> plug
                bell => done -> do
                    get () on bell
                    close bell
                    halt done
                console, done => -> do
                    close done
                    greet("Hello, " | console =>)
            bell -> do
                get () on bell
                close bell
                greet("At last, " | console =>)
