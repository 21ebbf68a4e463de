"""Choose who answers: the offline assistant, or a model that the user has configured."""

from .conversation import Conversation
from .reply import Assistant


def start_conversation(offline: bool = False) -> Assistant:
    if offline:
        return Conversation()
    from .llm.config import configured

    if (config := configured()) is None:
        return Conversation()
    from .llm.conversation import ModelConversation

    return ModelConversation(config)
